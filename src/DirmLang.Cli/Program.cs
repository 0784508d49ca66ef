using DirmLang.Cli;

Terminal.UseUtf8();
using var signals = new Signals();
return (int)CommandLineRunner.Run(Host.OfProcess(signals.Interrupted), args);
