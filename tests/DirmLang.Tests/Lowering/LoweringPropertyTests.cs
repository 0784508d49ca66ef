using System.Text;
using DirmLang.Automata;
using DirmLang.Emit;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Verification;

namespace DirmLang.Tests.Lowering;

public sealed class LoweringPropertyTests
{
    private static readonly CompileOptions Small = new() { Limits = new Limits { MaxStates = 150 } };

    [Fact]
    public void A_model_has_the_states_steps_and_verdict_of_its_naive_expansion() => ForLoweredModels(400, (model, check) =>
        {
            var plant = check.Plant;
            var numbers = Enumerable
                .Range(0, plant.StateCount)
                .ToDictionary(state => (NaiveModel.Key(StateOf(plant, state)), IsFlagged(plant, state)));
            Assert.Equal(model.InitialStates.Select(state => numbers[(NaiveModel.Key(state), false)]).Order(), plant.InitialStates.Order());

            var expansion = new StringBuilder(
                $"{NaiveModel.EventDeclarations}plant G {{ initial {string.Join(", ", plant.InitialStates)};\n"
            );
            for (var state = 0; state < plant.StateCount; state++)
            {
                var values = StateOf(plant, state);
                Assert.True(model.IsSound(values));
                var steps = NaiveModel
                    .Events.SelectMany(label =>
                        model
                            .Step(values, label)
                            .Select(step => $"{state} -> {numbers[(NaiveModel.Key(step.State), step.Released)]} on {label};")
                    )
                    .ToHashSet();
                Assert.Equal(
                    steps.Order(),
                    plant
                        .TransitionsFrom(state)
                        .ToArray()
                        .Select(step => $"{state} -> {step.Target} on {plant.Events[step.EventIndex].Name};")
                        .Order()
                );
                Assert.Equal(model.Secret.Value(values, 0) != 0, check.Secret.Contains(state));
                Assert.Equal(model.Release.Value(values, 0) != 0 || IsFlagged(plant, state), check.Release.Contains(state));
                expansion.AppendJoin('\n', steps);
            }

            var expanded = Models.Lower(
                $"{expansion}}} release R when G in {{{string.Join(", ", check.Release.Members)}}}; "
                    + $"secret S = G in {{{string.Join(", ", check.Secret.Members)}}}; check C: S is opaque under R;"
            );
            Assert.Equal((plant.StateCount, VerdictOf(check)), (expanded.Plant.StateCount, VerdictOf(expanded)));
        });

    [Fact]
    public void Variables_that_never_change_alter_nothing_though_a_state_then_spans_several_words() =>
        ForLoweredModels(100, (model, narrow) =>
        {
            var wide = Models.Lower(
                "plant Wide { var x: 0..2000000000 = 7; var y: 0..2000000000 = 8; "
                    + $"var z: 0..2000000000 = 9; var w: 0..99999999 = 1; initial 0; }}\n{model}"
            );
            Assert.Equal(RandomChecks.Source(narrow), RandomChecks.Source(wide));
        });

    [Fact]
    public void Lowering_keeps_each_run_s_history_as_the_transducers_would_give_it() => ForLoweredModels(100, (model, check) =>
        {
            var run = RandomChecks.Walk(check.Plant, new Random(check.Plant.TransitionCount), 25);
            var state = StateOf(check.Plant, run.Initial);
            List<string> log = [],
                seen = [],
                history = [""];
            foreach (var step in run.Steps)
            {
                // The run chooses the plants' moves; the transducers find their own.
                var (label, chosen) = (check.Plant.Events[step.EventIndex].Name, StateOf(check.Plant, step.Target));
                (state, var released) = model
                    .Step(state, label)
                    .First(next => next.State.All(part => part.Key[0] == 'T' || chosen[part.Key] == part.Value));
                log.AddRange(label == "u" ? [] : [label]);
                seen =
                    released || model.Release.Value(state, 0) != 0 ? [.. log]
                    : label is "a" or "b" ? [.. seen, label]
                    : seen;
                history.Add(string.Join(' ', seen));
            }

            Assert.Equal(history.Distinct(), new Definition(check).History(run));
        });

    [Fact]
    public void The_run_in_an_error_goes_wrong_at_its_end()
    {
        var codes = new List<string>();
        RandomModel.Any.ForAll(1200, model =>
        {
            if (Models.Diagnose(model.ToString(), Small) is [{ Code: "DIRM0301" or "DIRM0304" or "DIRM0305" } fault])
            {
                codes.Add(fault.Code);
                var states = model.InitialStates.ToList();
                foreach (var label in fault.Message.Split("in the run `") is [_, var run] ? run.TrimEnd('`').Split(' ') : [])
                {
                    // An event that does not exist is noticed in the state that enables it, which is one step later than any other fault.
                    states =
                    [
                        .. states
                            .Where(model.IsSound)
                            .SelectMany(state => model.Step(state, label))
                            .Select(step => step.State)
                            .DistinctBy(NaiveModel.Key),
                    ];
                }

                Assert.Contains(states, state => !model.IsSound(state));
            }
        });
        Assert.All(codes.CountBy(code => code), each => Assert.InRange(each.Value, 3, int.MaxValue));
        Assert.Equal(3, codes.Distinct().Count());
    }

    [Fact]
    public void A_lowered_model_parses_back_to_the_same_plant_and_verdict() => ForLoweredModels(80, (_, check) =>
        {
            var again = Models.Lower(Models.Written(check));

            Assert.Equal(check.Plant.Events, again.Plant.Events);
            Assert.Equal(Summary(check), Summary(again));

            static object Summary(LoweredCheck check) =>
                (
                    check.Declaration.Name,
                    check.Plant.StateCount,
                    check.Plant.TransitionCount,
                    check.Release.Count,
                    check.Secret.Count,
                    VerdictOf(check)
                );
        });

    [Fact]
    public void A_written_predicate_holds_in_exactly_the_states_that_it_was_written_for() => ForLoweredModels(80, (model, check) =>
        {
            var random = new Random(check.Plant.TransitionCount);
            var alike = Enumerable.Range(0, check.Plant.StateCount).GroupBy(state => NaiveModel.Key(StateOf(check.Plant, state))).ToList();
            var chosen = StateSet.Of(check.Plant.StateCount, alike.Where(_ => random.Next(3) == 0).SelectMany(states => states));
            var written = model with { Secret = model.Secret with { Text = PredicateWriter.Write(check.Plant, chosen)! } };

            Assert.Equal(chosen.Members, Models.Lower(written.ToString()).Secret.Members);
            Assert.All(alike.Where(states => states.Count() > 1).Take(1), twins =>
                Assert.Null(PredicateWriter.Write(check.Plant, StateSet.Of(check.Plant.StateCount, twins.Take(1))))
            );
        });

    private static void ForLoweredModels(int count, Action<NaiveModel, LoweredCheck> property)
    {
        var lively = 0;
        RandomModel.Any.ForAll(count, model =>
        {
            var compilation = Models.Compile(model.ToString(), Small);
            Assert.Empty(compilation.Diagnostics);
            var result = compilation.Lower(compilation.Checks);
            Assert.Equal(!model.InitialStates.Any(), result.Diagnostics is [{ Code: "DIRM0306" }]);
            Assert.All(result.Diagnostics, diagnostic =>
                Assert.True(
                    diagnostic.Code is "DIRM0301" or "DIRM0304" or "DIRM0305" or "DIRM0306" or ['D', 'I', 'R', 'M', '0', '4', ..],
                    diagnostic.Message
                )
            );
            if (result.Checks is [var check])
            {
                lively += check.Plant.StateCount > 5 ? 1 : 0;
                property(model, check);
            }
        });

        Assert.InRange(lively, count / 4, int.MaxValue);
    }

    private static Verdict VerdictOf(LoweredCheck check) => OpacityVerifier.Verify(check).Verdict;

    /// <summary>The states of these models are named by their numbers.</summary>
    private static NaiveState StateOf(Plant plant, int state) =>
        NaiveState.Empty.AddRange(
            plant
                .Labels.Components.Index()
                .Where(each => each.Item.Owner != ComponentOwner.ReleaseFlag)
                .Select(each => KeyValuePair.Create(each.Item.Name, plant.Labels.ValueOf(state, each.Index)))
        );

    private static bool IsFlagged(Plant plant, int state) =>
        plant.Labels.Components[^1].Owner == ComponentOwner.ReleaseFlag
        && plant.Labels.ValueOf(state, plant.Labels.Components.Count - 1) != 0;
}
