using DirmLang.Monitoring;
using DirmLang.Syntax;

namespace DirmLang.CodeGen;

/// <summary>
/// Writes formulas as expressions of the class Rules. One that grows long becomes a method, so none strains the compiler.
/// </summary>
/// <param name="names">The constants.</param>
/// <param name="tables">Writes long sets.</param>
/// <param name="members">Takes the methods and the sets that the expressions need.</param>
/// <param name="sums">Keeps long sums up to date; null for formulas that are seldom evaluated.</param>
/// <param name="shared">The formulas that are used more than once.</param>
internal sealed class FormulaWriter(RuleNames names, TableWriter tables, List<string> members, SumTable? sums, HashSet<Formula> shared)
{
    private const int LongestExpression = 100;
    private const int LongestChain = 16;
    private const int FewOperands = 8;

    /// <summary>A shared formula that takes more steps than this is evaluated at most once in a state.</summary>
    private const int MostRepeatedSteps = 64;

    private readonly Dictionary<Formula, CSharpCode> written = [];
    private readonly Dictionary<Formula, long> steps = [];
    private readonly HashSet<Formula> remembered = [];

    public bool RemembersValues => remembered.Count > 0;

    /// <summary>The formulas that are used more than once within some others.</summary>
    public static HashSet<Formula> SharedIn(IEnumerable<Formula> formulas)
    {
        var (seen, shared, pending) = (new HashSet<Formula>(), new HashSet<Formula>(), new Stack<Formula>(formulas.Distinct()));
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (!seen.Add(next))
            {
                shared.Add(next);
                continue;
            }

            next.Operands.ToList().ForEach(pending.Push);
        }

        return shared;
    }

    /// <summary>It does not recurse, since a raised limit lets a formula be deeper than this thread's stack.</summary>
    public CSharpCode Write(Formula formula)
    {
        var pending = new Stack<Formula>([formula]);
        while (pending.Count > 0)
        {
            var (next, before) = (pending.Peek(), pending.Count);
            foreach (
                var operand in written.ContainsKey(next) ? [] : next.Operands.Reverse().Where(operand => !written.ContainsKey(operand))
            )
            {
                pending.Push(operand);
            }

            if (pending.Count == before && !written.ContainsKey(pending.Pop()))
            {
                CSharpCode[] operands = [.. next.Operands.Select(operand => written[operand])];
                var own =
                    1
                    + (
                        next.Kind == FormulaKind.OneOf ? steps[next.Operands[0]]
                        : IsKept(next, operands) ? 0
                        : next.Operands.Sum(operand => steps[operand])
                    );
                var code = Translate(next, operands);
                (written[next], steps[next]) =
                    own > MostRepeatedSteps && shared.Contains(next) ? (Remembered(next, code), 1) : (Shortened(code), own);
            }
        }

        return written[formula];
    }

    private static CSharpCode Apply(CSharpCode left, Operator operation, CSharpCode right, bool mayFail = false)
    {
        (left, right) = (left.AsNumber, right.AsNumber);
        var (text, precedence) = operation switch
        {
            Operator.Equal => Compare("=="),
            Operator.NotEqual => Compare("!="),
            Operator.Less => Compare("<"),
            Operator.LessOrEqual => Compare("<="),
            Operator.Greater => Compare(">"),
            Operator.GreaterOrEqual => Compare(">="),
            Operator.Add => Calculate("+", Precedence.Sum),
            Operator.Subtract => Calculate("-", Precedence.Sum),
            Operator.Multiply => Calculate("*", Precedence.Product),
            Operator.Divide => Call("Divide"),
            Operator.Remainder => Call("Remainder"),
            Operator.Minimum => Call("Min"),
            Operator.Maximum => Call("Max"),
            Operator.Distance => Call("Distance"),
        };
        return CSharpCode.Of(text, precedence, isTruth: precedence == Precedence.Comparison, [left, right]);

        (string, Precedence) Compare(string symbol) =>
            ($"{left.Within(Precedence.Sum)} {symbol} {right.Within(Precedence.Sum)}", Precedence.Comparison);

        (string, Precedence) Call(string method) => ($"{method}({left.Text}, {right.Text})", Precedence.Primary);

        (string, Precedence) Calculate(string symbol, Precedence own) =>
            mayFail
                ? ($"Fit((long){left.Within(Precedence.Primary)} {symbol} {right.Within(own + 1)})", Precedence.Primary)
                : ($"{left.Within(own)} {symbol} {right.Within(own + 1)}", own);
    }

    private static CSharpCode Number(int value) => new(CSharpText.Number(value), Precedence.Primary, IsTruth: false, []);

    private CSharpCode Translate(Formula formula, CSharpCode[] operands) =>
        formula.Kind switch
        {
            FormulaKind.Number => formula.Part is { } part
                ? Number(0) with
                {
                    Text = names.Value(part, formula.Value),
                }
                : Number(formula.Value),
            FormulaKind.Part => new($"s[{names.Part(formula.Part!.Value)}]", Precedence.Primary, IsTruth: false, [formula.Part.Value]),
            FormulaKind.Not => Negate(formula.Operands[0], operands[0]),
            FormulaKind.Comparison => Apply(operands[0], formula.Operators[0], operands[1]),
            FormulaKind.And or FormulaKind.Or when IsKept(formula, operands) && formula.Operands.Distinct().ToList() is var distinct =>
                Apply(
                    sums!.Sum(distinct, Write),
                    formula.Kind == FormulaKind.And ? Operator.Equal : Operator.Greater,
                    Number(formula.Kind == FormulaKind.And ? distinct.Count : 0)
                ),
            FormulaKind.And or FormulaKind.Or => Join(formula.Kind == FormulaKind.And, operands),
            FormulaKind.Calculation when IsKept(formula, operands) => sums!.Sum(formula.Operands, Write),
            FormulaKind.Calculation => Enumerable
                .Range(1, formula.Operators.Count)
                .Aggregate(operands[0].AsNumber, (left, i) =>
                    Apply(Shortened(left), formula.Operators[i - 1], operands[i], formula.MayFail)
                ),
            FormulaKind.OneOf => OneOf(formula, operands),
            FormulaKind.Choice => Choose(formula, operands),
            FormulaKind.Fault => new("Fail()", Precedence.Primary, IsTruth: false, []),
        };

    private bool IsKept(Formula formula, CSharpCode[] operands) =>
        sums is not null
        && formula.Kind is FormulaKind.And or FormulaKind.Or or FormulaKind.Calculation
        && formula.Operators.All(each => each == Operator.Add)
        && !formula.MayFail
        && operands.Length > FewOperands
        && operands.SelectMany(each => each.Slots).Distinct().Skip(FewOperands).Any()
        && !formula.Operands.Any(operand => operand.MayFail)
        && operands.All(sums.MayAdd);

    private CSharpCode Negate(Formula operand, CSharpCode code) =>
        operand is { Kind: FormulaKind.Comparison, Operators: [Operator.Equal] } && !remembered.Contains(operand)
            ? Apply(written[operand.Operands[0]], Operator.NotEqual, written[operand.Operands[1]])
        : code.IsTruth ? code with { Text = $"!{code.Within(Precedence.Primary)}", Precedence = Precedence.Primary }
        : Apply(code, Operator.Equal, Number(0));

    private CSharpCode Join(bool isAnd, CSharpCode[] operands)
    {
        if (operands.Length > LongestChain)
        {
            var groups = operands.Select((operand, i) => (operand, i)).GroupBy(each => each.i / LongestChain, each => each.operand);
            return Join(isAnd, [.. groups.Select(group => Shortened(Join(isAnd, [.. group])))]);
        }

        var (symbol, precedence) = isAnd ? ("&& ", Precedence.And) : ("|| ", Precedence.Or);
        var texts = operands.Select(operand => operand.AsTruth.Within(precedence)).ToList();
        var separator = texts.Sum(text => text.Length + 4) > LongestExpression + 4 ? "\n" : " ";
        return CSharpCode.Of(string.Join(separator + symbol, texts), precedence, isTruth: true, operands);
    }

    private CSharpCode OneOf(Formula formula, CSharpCode[] operands)
    {
        if (formula.Operands[0].Kind == FormulaKind.Part && operands.Length is > 1 and <= FewOperands)
        {
            return Join(isAnd: false, [.. operands.Skip(1).Select(member => Apply(operands[0], Operator.Equal, member))]);
        }

        var name = names.Member($"Members{CSharpText.Number(members.Count + 1)}");
        members.Add(
            $"private static readonly int[] {name} = {tables.Numbers(formula.Operands.Skip(1).Select(member => member.Value), depth: 0)};"
        );
        return CSharpCode.Of($"In({operands[0].AsNumber.Text}, {name})", Precedence.Primary, isTruth: true, [operands[0]]);
    }

    private CSharpCode Choose(Formula formula, CSharpCode[] operands)
    {
        var (subject, cases) = (operands[0], operands.Skip(1).Select(each => each.AsNumber).ToList());
        if (cases.Count > 2)
        {
            var body = CSharpText.Returning(subject.AsNumber.Text, formula.Value, cases.ConvertAll(each => each.Text));
            return Method(name => CSharpText.Block($"private int {name}()", [body]), isTruth: false, operands);
        }

        var condition = subject.IsTruth && formula.Value == 1 ? subject : Apply(subject, Operator.Equal, Number(formula.Value));
        return cases is [var first, var second]
            ? CSharpCode.Of(
                $"{condition.Within(Precedence.Or)} ? {first.Within(Precedence.Or)} : {second.Text}",
                Precedence.Conditional,
                isTruth: false,
                operands
            )
            : CSharpCode.Of($"Then({subject.AsNumber.Text}, {cases[0].Text})", Precedence.Primary, isTruth: false, operands);
    }

    private CSharpCode Remembered(Formula formula, CSharpCode code)
    {
        remembered.Add(formula);
        var (value, place) = (Shortened(code).AsNumber.Text, CSharpText.Number(members.Count));
        return Method(
            name => $"private int {name}() => Recalls({place}) ? Recalled({place}) : Remember({place}, {value});",
            isTruth: false,
            [code]
        );
    }

    private CSharpCode Shortened(CSharpCode code) =>
        code.Text.Length <= LongestExpression
            ? code
            : Method(
                name => $"private {(code.IsTruth ? "bool" : "int")} {name}() =>\n{CSharpText.Indent(code.Text)};",
                code.IsTruth,
                [code]
            );

    private CSharpCode Method(Func<string, string> declare, bool isTruth, IEnumerable<CSharpCode> parts)
    {
        var name = names.Member($"{(isTruth ? "Condition" : "Value")}{CSharpText.Number(members.Count + 1)}");
        members.Add(declare(name));
        return CSharpCode.Of($"{name}()", Precedence.Primary, isTruth, parts);
    }
}
