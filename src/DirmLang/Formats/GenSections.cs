using DirmLang.Diagnostics;

namespace DirmLang.Formats;

/// <summary>Keeps track of the open sections of a libFAUDES file, and skips those that say nothing about its automaton.</summary>
internal sealed class GenSections(GenTokens tokens, Limits limits, List<Diagnostic> diagnostics)
{
    /// <summary>Sections that rule out runs of the bare automaton.</summary>
    private static readonly string[] Constraints = ["Invariant", "Guard", "RabinAcceptance", "FairnessConstraints"];

    private readonly Stack<string> open = new();
    private readonly HashSet<string> warned = [];

    /// <summary>Steps past the current begin tag.</summary>
    public void Enter()
    {
        if (open.Count >= limits.MaxNesting)
        {
            throw new DiagnosticException(FormatDiagnostics.TooDeep(tokens.Location, limits.MaxNesting));
        }

        open.Push(tokens.Value.ToString());
        tokens.MoveNext();
    }

    /// <summary>If the innermost section ends here, steps past its end tag.</summary>
    public bool TryLeave()
    {
        if (tokens.Kind is not (GenToken.Close or GenToken.End))
        {
            return false;
        }

        Leave();
        return true;
    }

    public void Leave()
    {
        var tag = open.Pop();
        if (tokens.Kind != GenToken.Close || !tokens.Names(tag))
        {
            throw tokens.Expected($"`</{tag}>`");
        }

        tokens.MoveNext();
    }

    /// <summary>Steps past the current token, or past the whole section that it opens.</summary>
    public void Skip()
    {
        var depth = open.Count;
        do
        {
            if (tokens.Kind == GenToken.Open)
            {
                if (Array.Exists(Constraints, tokens.Names))
                {
                    Warn(FormatDiagnostics.ConstraintIgnored(tokens.Location));
                }

                Enter();
            }
            else if (!TryLeave())
            {
                tokens.MoveNext();
            }
        } while (open.Count > depth);
    }

    public void Warn(Diagnostic warning) => diagnostics.AddOnce(warned, warning);
}
