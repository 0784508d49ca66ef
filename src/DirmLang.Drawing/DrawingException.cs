namespace DirmLang.Drawing;

/// <summary>What was asked for cannot be drawn.</summary>
internal sealed class DrawingException(string cause, string help) : Exception(cause)
{
    /// <summary>What to ask for instead.</summary>
    public string Help => help;
}
