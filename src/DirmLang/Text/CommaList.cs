namespace DirmLang.Text;

internal static class CommaList
{
    /// <summary>
    /// The trimmed items of a list. A comma inside double quotes or brackets belongs to its item, as in the state <c>(1,2)</c>.
    /// </summary>
    public static List<string> Split(string text)
    {
        var items = new List<string>();
        int start = 0,
            depth = 0;
        var quoted = false;
        for (var i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case '\\' when quoted:
                    i++;
                    break;
                case '"':
                    quoted = !quoted;
                    break;
                case '(' or '[' or '{' when !quoted:
                    depth++;
                    break;
                case ')' or ']' or '}' when !quoted && depth > 0:
                    depth--;
                    break;
                case ',' when !quoted && depth == 0:
                    items.Add(text.Substring(start, i - start).Trim());
                    start = i + 1;
                    break;
            }
        }

        items.Add(text.Substring(start).Trim());
        items.RemoveAll(item => item.Length == 0);
        return items;
    }
}
