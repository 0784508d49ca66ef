using BenchmarkDotNet.Attributes;
using Stateless;
using static DirmLang.Monitors.Benchmarks.MedicalCloud;

namespace DirmLang.Monitors.Benchmarks;

/// <summary>The time of one step of the medical cloud, along a seeded random run that ends where it starts.</summary>
[MemoryDiagnoser]
public class StepBenchmarks
{
    private const int Steps = 4096;

    private static readonly Event[] Events = Enum.GetValues<Event>();

    private readonly int[] table = new int[Enum.GetValues<WorkflowState>().Length * Events.Length];
    private readonly StateMachine<WorkflowState, Event> stateless = new(WorkflowState.User);
    private readonly PrivacyMonitor tables = new();
    private readonly BitSets.MedicalCloud.PrivacyMonitor bitSets = new();
    private readonly HashSet<(WorkflowState, Event)> known = [];
    private Event[] run = [];

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        do
        {
            tables.Reset();
            run = [.. Enumerable.Range(0, Steps).Select(_ => TakeRandomStep(random))];
        } while (tables.State.Workflow != WorkflowState.User);
    }

    /// <summary>The plant alone, with its state in a local variable, and no check that a step is possible.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Steps)]
    public int BareArrayWalk()
    {
        var (state, next) = ((int)WorkflowState.User, table);
        foreach (var each in run)
        {
            state = next[(state * Events.Length) + (int)each];
        }

        return state;
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public bool TableMonitor()
    {
        var monitor = tables;
        foreach (var each in run)
        {
            monitor.Step(each);
        }

        return monitor.IsRevealed;
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public bool BitSetMonitor()
    {
        foreach (var each in run)
        {
            bitSets.Step((BitSets.MedicalCloud.Event)each);
        }

        return bitSets.IsRevealed;
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public WorkflowState StatelessFire()
    {
        foreach (var each in run)
        {
            stateless.Fire(each);
        }

        return stateless.State;
    }

    /// <summary>Teaches the array and Stateless each transition as the run first takes it.</summary>
    private Event TakeRandomStep(Random random)
    {
        var source = tables.State.Workflow;
        var enabled = Array.FindAll(Events, each => tables.Successors(each).Count > 0);
        var chosen = enabled[random.Next(enabled.Length)];
        tables.Step(chosen);
        var target = tables.State.Workflow;
        table[((int)source * Events.Length) + (int)chosen] = (int)target;
        if (known.Add((source, chosen)))
        {
            _ = source == target ? stateless.Configure(source).PermitReentry(chosen) : stateless.Configure(source).Permit(chosen, target);
        }

        return chosen;
    }
}
