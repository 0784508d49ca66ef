using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class SynthesizeCommand
{
    public static Command Create(Host host) => new("synthesize");
}
