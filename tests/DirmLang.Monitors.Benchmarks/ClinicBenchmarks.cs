using BenchmarkDotNet.Attributes;

namespace DirmLang.Monitors.Benchmarks;

/// <summary>
/// The time of one step where N jobs share a log. Each in turn goes through the blood test's seven steps, of which four publish.
/// The policy is a condition on all the jobs.
/// </summary>
[MemoryDiagnoser]
public class ClinicBenchmarks
{
    private const int Steps = 7 * 600;
    private const string Payload = "text";

    private static readonly string[] Visit = ["blood", "upload_X", "anoy", "back", "pack1", "upload_Y", "return_user"];

    private readonly N2.clinic.AuditedPublisher<string> publisher2 = new();
    private readonly N20.clinic.AuditedPublisher<string> publisher20 = new();
    private readonly N200.clinic.AuditedPublisher<string> publisher200 = new();
    private readonly N3.clinic.FirstMonitor monitor = new();
    private readonly N2.clinic.Event[] run2 = RunOf<N2.clinic.Event>(2);
    private readonly N20.clinic.Event[] run20 = RunOf<N20.clinic.Event>(20);
    private readonly N200.clinic.Event[] run200 = RunOf<N200.clinic.Event>(200);

    /// <summary>The three jobs move together, so that the intruder's sets are large.</summary>
    private readonly N3.clinic.Event[] together =
    [
        .. RunOf<N3.clinic.Event>(3).Index().OrderBy(each => (each.Index / 21, each.Index % 7)).Select(each => each.Item),
    ];

    [Benchmark(OperationsPerInvoke = Steps)]
    public void Publisher2()
    {
        foreach (var each in run2)
        {
            publisher2.Step(each, Payload);
        }
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public void Publisher20()
    {
        foreach (var each in run20)
        {
            publisher20.Step(each, Payload);
        }
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public void Publisher200()
    {
        foreach (var each in run200)
        {
            publisher200.Step(each, Payload);
        }
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public bool BitSetMonitor3()
    {
        foreach (var each in together)
        {
            monitor.Step(each);
        }

        return monitor.IsRevealed;
    }

    private static T[] RunOf<T>(int jobs)
        where T : struct, Enum =>
        [.. Enumerable.Range(0, Steps).Select(step => Enum.Parse<T>($"{Visit[step % 7]}_{(step / 7 % jobs) + 1}"))];
}
