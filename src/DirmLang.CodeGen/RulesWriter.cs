using DirmLang.Automata;
using DirmLang.Monitoring;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static DirmLang.CodeGen.CSharpText;

namespace DirmLang.CodeGen;

/// <summary>Writes the class Rules: a method for each machine, with its guards and assignments, and the condition of each policy.</summary>
internal sealed class RulesWriter
{
    /// <summary>A machine with more transitions than this that have no clause keeps those in a table.</summary>
    private const int MostPlainRules = 500;

    private const int FewSources = 8;

    private readonly ModelStructure model;
    private readonly EnumWriter events;
    private readonly TableWriter tables;
    private readonly RuleNames names;
    private readonly SumTable sums;
    private readonly FormulaWriter formulas,
        ofStarts;
    private readonly List<string> helpers = [];

    public RulesWriter(ModelStructure model, EnumWriter events, TableWriter tables)
    {
        (this.model, this.events, this.tables, names, sums) = (
            model,
            events,
            tables,
            new RuleNames(model),
            new SumTable(model.Parts.Count)
        );
        var used = model
            .Machines.SelectMany(machine => machine.Rules)
            .SelectMany(rule => rule.Assignments.Select(each => each.Value).Append(rule.Guard))
            .Concat(model.Machines.Select(machine => machine.Assertion))
            .Concat(model.Checks.Select(check => check.Release));
        formulas = new FormulaWriter(names, tables, helpers, sums, FormulaWriter.SharedIn(used.OfType<Formula>()));
        ofStarts = new FormulaWriter(names, tables, helpers, sums: null, FormulaWriter.SharedIn([model.Initially]));
    }

    /// <summary>Whether what has been written needs the stepper to remember values.</summary>
    public bool RemembersValues => formulas.RemembersValues || ofStarts.RemembersValues;

    public MemberDeclarationSyntax Write(CancellationToken cancellation)
    {
        List<string> calls = [],
            machines = [];
        foreach (
            var machine in model
                .Machines.Where(machine => machine.Rules.Count > 0 || machine.Assertion is not null)
                .OrderBy(machine => model.Parts[machine.Part].Place)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            var method = names.Member("MovesOf" + CSharpNames.Clean(model.Parts[machine.Part].Component.Machine));
            calls.Add($"case {names.Part(machine.Part)}: {method}(e); break;");
            machines.Add(Block($"private void {method}(Event e)", MovesOf(machine)));
        }

        var policies = model.Checks.Select(check => formulas.Write(check.Release).AsTruth.Text).ToList();
        var initially = ofStarts.Write(model.Initially).AsTruth.Text;
        List<string> members =
        [
            $"internal const int SlotCount = {Number(sums.SlotCount)};",
            "// By event, the plants and then the transducers that take part in it.\n"
                + $"internal static readonly int[][] Takers = {tables.Rows(Takers(), 0)};",
            "// A long sum, `any` or `all` is kept in a slot, and so is each of its addends. By slot, these are the addends that read it.\n"
                + $"internal static readonly int[][] Readers = {tables.Rows(sums.Readers(), 0)};",
            $"internal static readonly int[] SlotOfAddend = {tables.Numbers(sums.SlotOfAddend, 0)};",
            $"internal static readonly int[][] SumsOfAddend = {tables.Rows(sums.SumsOfAddend, 0)};",
            .. machines,
            Block("protected override void FindMoves(int machine, Event e)", calls.Count == 0 ? [] : [Block("switch (machine)", calls)]),
            $"protected override bool IsInitial() => {initially};",
            Block("protected override bool IsReleaseState(int policy)", [Returning("policy", 0, policies)]),
            Block(
                "protected override int Addend(int addend)",
                [sums.Values.Count == 0 ? "return 0;" : Returning("addend", 0, sums.Values)]
            ),
            .. helpers,
            .. names.Classes,
        ];
        const string Head = "// The model. Each machine adds its moves on an event, while s still holds the state before the step.\n";
        return CodeTemplate.Member(Block(Head + "internal sealed class Rules : Stepper", members, "\n\n"), depth: 3);
    }

    private static bool IsPlain(StructureRule rule) => rule is { Guard: null, Assignments.Count: 0, Releases: false };

    private static string Case(IEnumerable<string> labels, IEnumerable<string> statements) =>
        $"{string.Join("\n", labels.Select(label => $"case {label}:"))}\n{Indent(string.Join("\n", statements.Append("break;")))}";

    /// <summary>An event that no plant takes part in never happens, whoever watches it.</summary>
    private List<List<int>> Takers()
    {
        var takers = model.Events.Select(_ => new List<int>()).ToList();
        foreach (var (part, alphabet, _) in model.Machines)
        {
            var isPlant = model.Parts[part].Component.Owner == ComponentOwner.Plant;
            alphabet.Where(each => isPlant || takers[each].Count > 0).ToList().ForEach(each => takers[each].Add(part));
        }

        return takers;
    }

    private IEnumerable<string> MovesOf(StructureMachine machine)
    {
        if (machine.Assertion is { MayFail: true } assertion)
        {
            yield return $"Then({formulas.Write(assertion).AsNumber.Text}, 0);";
        }

        var isTabled = machine.Rules.Count(IsPlain) > MostPlainRules;
        if (isTabled)
        {
            yield return $"GoBy({TableOf(machine)}, e);";
        }

        // Events with the same rules share a case.
        var cases = machine
            .Rules.Where(rule => !(isTabled && IsPlain(rule)))
            .GroupBy(rule => rule.Event)
            .GroupBy(rules => OnOneEvent(machine.Part, [.. rules]), rules => $"Event.{events.IdentifierOf(rules.Key)}")
            .Select(alike => Case(alike, [alike.Key]))
            .ToList();
        if (cases.Count > 0)
        {
            yield return Block("switch (e)", cases);
        }
    }

    private string TableOf(StructureMachine machine)
    {
        var rows = Enumerable.Range(0, model.Parts[machine.Part].High + 1).Select(_ => new List<int>()).ToList();
        foreach (var rule in machine.Rules.Where(IsPlain).OrderBy(rule => rule.Event))
        {
            rows[rule.Source].Add(rule.Event);
            rows[rule.Source].Add(rule.Target);
        }

        var name = names.Member($"Table{Number(helpers.Count + 1)}");
        helpers.Add($"private static readonly int[][] {name} = {tables.Rows(rows, 0)};");
        return name;
    }

    private string OnOneEvent(int part, List<StructureRule> rules)
    {
        var (state, bySource) = ($"s[{names.Part(part)}]", rules.GroupBy(rule => rule.Source).ToList());
        return bySource.Count > FewSources
            ? Block(
                $"switch ({state})",
                bySource.Select(same => Case([names.Value(part, same.Key)], same.Select(rule => Move(part, rule, null))))
            )
            : string.Join(
                "\n",
                rules.Select(rule => Move(part, rule, model.Parts[part].High == 0 ? null : $"{state} == {names.Value(part, rule.Source)}"))
            );
    }

    private string Move(int part, StructureRule rule, string? inSource)
    {
        var guard = rule.Guard is null ? null : formulas.Write(rule.Guard).AsTruth;
        var condition =
            inSource is null ? guard?.Text
            : guard is null ? inSource
            : $"{inSource} && {guard.Within(Precedence.And)}";
        List<string> statements =
        [
            $"Go({names.Value(part, rule.Target)});",
            .. rule.Assignments.Select(each => $"Set({names.Part(each.Part)}, {formulas.Write(each.Value).AsNumber.Text});"),
            .. rule.Releases ? ["Release();"] : Array.Empty<string>(),
        ];
        return condition is null ? string.Join("\n", statements)
            : statements is [var only] ? $"if ({condition}) {only}"
            : Block($"if ({condition})", statements);
    }
}
