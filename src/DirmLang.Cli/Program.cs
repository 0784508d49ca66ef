using System.Runtime;
using DirmLang.Cli;

// This turns off background collection. So would `ConcurrentGarbageCollection=false`, but then .NET 10 never commits the last page of its
// table of regions, and crashes once a small heap reaches that page.
GCSettings.LatencyMode = GCLatencyMode.Batch;
Terminal.UseUtf8();
using var signals = new Signals();
return (int)CommandLineRunner.Run(Host.OfProcess(signals.Interrupted), args);
