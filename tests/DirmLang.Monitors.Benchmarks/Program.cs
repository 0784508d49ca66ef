using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using DirmLang.Monitors.Benchmarks;

// In process, because the project that BenchmarkDotNet would otherwise build needs a restore of its own.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault();
BenchmarkRunner.Run([typeof(StepBenchmarks), typeof(ClinicBenchmarks)], DefaultConfig.Instance.AddJob(job), args);
