namespace DirmLang.Drawing.Reporting;

/// <summary>The files in Page/, which are embedded in the assembly.</summary>
internal static class Template
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Template).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Replaces each <c>{{slot}}</c> with HTML, in one pass: what is put in is never searched for slots.</summary>
    public static string Fill(string name, Dictionary<string, string> slots) =>
        string.Concat(Read(name).Split(["{{", "}}"], StringSplitOptions.None).Select((part, index) => index % 2 == 0 ? part : slots[part]));
}
