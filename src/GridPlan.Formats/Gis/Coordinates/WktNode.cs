using System.Globalization;
using System.Text.RegularExpressions;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Gis.Coordinates;

/// <summary>A coordinate system's well-known text: <c>KEYWORD["name", 1.5, CHILD[...]]</c>.</summary>
internal sealed partial record WktNode(string Keyword)
{
    private const int MaxLength = 20_000;
    private const int MaxNesting = 16;

    public string Name { get; private set; } = "";

    public List<double> Numbers { get; } = [];

    public List<WktNode> Children { get; } = [];

    /// <summary>Null for a text that is none.</summary>
    public static WktNode? Parse(string text)
    {
        if (text.Length > MaxLength)
            return null;
        var top = new WktNode("");
        var open = new Stack<WktNode>([top]);
        foreach (Match token in Tokens().Matches(text))
        {
            if (open.Count is 0 or > MaxNesting)
                return null;
            var node = open.Peek();
            if (token.Groups["keyword"].Success)
            {
                open.Push(new(token.Groups["keyword"].Value.ToUpperInvariant()));
                node.Children.Add(open.Peek());
            }
            else if (token.Value is "]" or ")")
                open.Pop();
            else if (token.Value[0] == '"' && node.Name == "")
                node.Name = token.Value.Trim('"');
            else if (double.TryParse(token.Value.Trim('"'), CultureInfo.InvariantCulture, out var number))
                node.Numbers.Add(number);
        }

        return open.Count == 1 ? top.Children.FirstOrDefault() : null;
    }

    public WktNode? Child(string keyword) => Children.Find(child => child.Keyword == keyword);

    /// <summary>This node or the first below it with the keyword.</summary>
    public WktNode? Find(string keyword) =>
        Keyword == keyword ? this : Children.Select(child => child.Find(keyword)).FirstOrDefault(found => found is not null);

    public double? Parameter(params string[] foldedNames) =>
        Children.Find(child => child.Keyword == "PARAMETER" && foldedNames.Contains(Spelling.Fold(child.Name)))?.Numbers is [var value, ..]
            ? value
            : null;

    [GeneratedRegex("""(?<keyword>\w+)\s*[\[(]|"[^"]*"|[\])]|[-+.\w]+""")]
    private static partial Regex Tokens();
}
