using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Headers;

/// <summary>What a whole column holds. It takes a pass over the table, so it is made only where a title leaves a doubt.</summary>
internal sealed class ColumnProfile
{
    private const int MostTexts = 40;
    private const int SizesSampled = 1001;

    private readonly List<double> _sizes = [];

    /// <summary>Those of the table, filled or not.</summary>
    public int Rows { get; private set; }

    public int Filled { get; private set; }

    /// <summary>The first different texts, each with its count.</summary>
    public OrderedDictionary<string, int> Texts { get; } = [];

    public bool HasMoreTexts { get; private set; }

    /// <summary>The unit of the first cell that has one, typed or in its format.</summary>
    public Measure? Shown { get; private set; }

    /// <summary>Of the first numbers other than zero that show no unit of their own.</summary>
    public double? MedianSize => _sizes.Count == 0 ? null : _sizes.Order().ElementAt(_sizes.Count / 2);

    public static Dictionary<int, ColumnProfile> OfAll(IEnumerable<SheetRow> body, IEnumerable<ColumnTitle> titles, string file)
    {
        var own = titles.ToDictionary(title => title.Position, title => title.Own);
        var profiles = own.Keys.ToDictionary(position => position, _ => new ColumnProfile());
        var rows = 0;
        foreach (var row in body)
        {
            ImportLimits.RequireRows(file, ++rows);
            foreach (var position in row.Filled)
            {
                if (profiles.TryGetValue(position, out var profile) && !Reading.Spelling.IsAmong(own[position], row[position].Text.Span))
                    profile.Add(row[position]);
            }
        }

        foreach (var profile in profiles.Values)
            profile.Rows = rows;
        return profiles;
    }

    private void Add(Cell cell)
    {
        Filled++;
        if (!HasMoreTexts)
        {
            var text = cell.ToString();
            HasMoreTexts = Texts.Count == MostTexts && !Texts.ContainsKey(text);
            if (!HasMoreTexts)
                Texts[text] = Texts.GetValueOrDefault(text) + 1;
        }

        if (Shown is null && Filled <= MostTexts)
            Shown = cell.Shown
                ?? (NumberText.Parse(QuantityText.Split(cell.Text.Span, out var unit)).IsNumber ? QuantityText.UnitOf(unit) : null);
        var isBare = cell.Shown is null or { Of: Dimension.None or Dimension.Unknown } && cell.Kind != CellKind.Unusable;
        if (
            isBare
            && _sizes.Count < SizesSampled
            && NumberText.Parse(cell.Text.Span) is var number
            && (number.WithPoint ?? number.WithComma) is { } size and not 0
        )
            _sizes.Add(Math.Abs(size));
    }
}
