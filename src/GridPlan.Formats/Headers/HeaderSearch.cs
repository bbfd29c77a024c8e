using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Headers;

/// <summary>The rows that may be a table's header, and what each of their titles may mean.</summary>
/// <param name="Remarks">The other texts above the table.</param>
internal sealed record HeaderLayout(
    SheetRow First,
    SheetRow Last,
    List<(ColumnTitle Title, List<Binding> Candidates)> Titles,
    List<string> Remarks
)
{
    public HashSet<Column> Named { get; } = [.. Titles.SelectMany(title => title.Candidates).Select(binding => binding.Column)];

    /// <summary>How many titles name a column, a repeated name counting once.</summary>
    public int Known { get; } = Titles.Where(title => title.Candidates.Count > 0).DistinctBy(title => title.Candidates[0].Field).Count();

    public bool Names(IEnumerable<Column> columns) => columns.All(Named.Contains);
}

/// <summary>Finds a header below titles and notes. It has up to three rows, and units or groups may stand above it.</summary>
internal sealed class HeaderSearch(Sheet sheet, TitleMatcher matcher, TableMapping? mapping = null)
{
    private const int MostRows = 3;

    private readonly IReadOnlyList<SheetRow> _rows = sheet.ReadTop();

    /// <summary>The rows that name the most columns, all the required ones if possible. Null if no row names any.</summary>
    public HeaderLayout? Find()
    {
        if (mapping?.HeaderRow is { } number)
            return _rows.Index().FirstOrDefault(row => row.Item.Number == number) is { Item: not null } given ? Extend(given.Index) : null;

        HeaderLayout? best = null;
        for (var i = 0; i < _rows.Count; i++)
        {
            if (IsMostlyNumbers(_rows[i]) || Extend(i) is not { Known: > 0 } layout)
                continue;

            // Of two that end in the same row, the longer one has taken in a title.
            if (
                best is null
                || Score(layout).CompareTo(Score(best)) is var order
                    && (order > 0 || (order == 0 && layout.Last == best.Last && layout.Titles.Count >= best.Titles.Count))
            )
                best = layout;
            if (best.Last == _rows[i] && IsOurOwn(best))
                break;
        }

        return best;
    }

    /// <summary>For showing a sheet whose titles are all unknown: the first of the fullest rows of text.</summary>
    public HeaderLayout? Guess() =>
        _rows.Count == 0
            ? null
            : Layout(
                Enumerable
                    .Range(0, _rows.Count)
                    .MaxBy(i => (_rows[i].Number == mapping?.HeaderRow, Own(_rows[i]).Count(cell => !cell.IsNumber))),
                1
            );

    private static IEnumerable<Cell> Own(SheetRow row) => row.Filled.Select(position => row[position]).Where(cell => !cell.IsRepeated);

    private static bool IsMostlyNumbers(SheetRow row) => 2 * Own(row).Count(cell => cell.IsNumber) > Own(row).Count();

    private static string? TextAt(SheetRow? row, int position) =>
        row?[position] is { IsEmpty: false, Kind: not CellKind.Unusable } cell ? cell.ToString() : null;

    private (bool IsComplete, int Known) Score(HeaderLayout layout) =>
        (layout.Names(matcher.Columns.Where(column => column.Required)), layout.Known - Own(layout.First).Count(cell => cell.IsNumber));

    /// <summary>Nothing further down can beat a header as we write it.</summary>
    private bool IsOurOwn(HeaderLayout layout) =>
        layout.Known > 2
        && Score(layout).IsComplete
        && layout.Titles.TrueForAll(title => title.Candidates is [{ Certainty: Certainty.Exact }, ..]);

    private HeaderLayout Extend(int first)
    {
        var layout = Layout(first, 1);
        for (var count = 2; count <= MostRows && first + count <= _rows.Count && layout.Known > 0; count++)
        {
            var next = _rows[first + count - 1];
            if (!MayHoldTitles(next, layout))
                break;
            var longer = Layout(first, count);
            if (!Continues(next, layout, longer))
                break;
            layout = longer;
        }

        return layout;
    }

    /// <summary>A row of data has an id or a number. The numbers in a header are the years under the name of a series.</summary>
    private bool MayHoldTitles(SheetRow row, HeaderLayout above) =>
        (matcher.Columns.Any(column => column.IsFamily) || !Own(row).Any(cell => cell.IsNumber && cell.ToString() != "1"))
        && above.Titles.TrueForAll(title =>
            title.Candidates is not [{ Column: { Required: true, Type: ColumnType.Text } }, ..] || IsTitleWord(row[title.Title.Position])
        );

    private static bool IsTitleWord(Cell cell) =>
        cell.IsEmpty
        || cell.IsRepeated
        || TitleMatcher.IsFiller(cell.ToString())
        || (cell.Text.Length > 1 && Glossary.Words(cell.ToString()).TrueForAll(word => Glossary.Knows(word) || word is "de" or "no"));

    private static bool Continues(SheetRow row, HeaderLayout shorter, HeaderLayout longer)
    {
        var saysMore = false;
        foreach (var (title, candidates) in longer.Titles)
        {
            var cell = row[title.Position];
            if (cell.IsEmpty || cell.IsRepeated || TitleMatcher.IsFiller(cell.ToString()))
                continue;
            var best = candidates.FirstOrDefault();
            var isYear =
                best is { Column.IsFamily: true, Certainty: not Certainty.Unreadable } && title.Own is [.., var last] && best.Key == last;
            if (cell.IsNumber && !isYear && (cell.ToString() != "1" || best is not { Column.IsNumeric: true } || best.Column.Required))
                return false;
            var wasNamed = shorter.Titles.Exists(old => old.Title.Position == title.Position && old.Candidates.Count > 0);
            saysMore |=
                isYear
                || (
                    !cell.IsNumber
                    && best is { Column.IsNumeric: true }
                    && (best.Certainty != Certainty.Unreadable || Measure.Parse(cell.ToString()) is not null || IsBracketed(cell))
                );
            saysMore |= Remarks.SoundsPerLength(cell.ToString());
            saysMore |= best is null && cell.Text.Length > 1 && Measure.Parse(cell.ToString()) is { Of: not Dimension.None };
            saysMore |= best is not null && !wasNamed && title.Own.Length > 1;
        }

        return longer.Known >= shorter.Known && (saysMore || longer.Known > shorter.Known);

        static bool IsBracketed(Cell cell) => cell.Text.Span[0] is '(' or '[';
    }

    private HeaderLayout Layout(int first, int count)
    {
        var rows = _rows.Skip(first).Take(count).ToList();
        var above = first > 0 && _rows[first - 1].Number == rows[0].Number - 1 ? _rows[first - 1] : null;

        // One text from the table's left edge is its title.
        if (above is not null && Own(above).Count() == 1 && above.Filled[0] <= rows[0].Filled[0])
            above = null;
        var groups = count > 1 && rows[1].Filled.Exists(position => rows[0][position].IsEmpty) ? rows[0] : above;
        var titles = new List<ColumnTitle>();
        string? beside = null;
        foreach (var position in rows.SelectMany(row => row.Filled).Distinct().Order())
        {
            string[] own = [.. rows.Select(row => TextAt(row, position)).OfType<string>().Distinct()];
            var group = TextAt(groups, position);
            var title = new ColumnTitle(position, own, TextAt(above, position), group is null ? beside : null);
            if (group is not null)
                beside = groups == above || own.Length > 1 ? group : null;
            titles.Add(title);
        }

        var mapped = new MappedTitles(mapping, matcher.Columns, titles);
        var named = titles.ConvertAll(title => (Title: title, Candidates: mapped.Candidates(title, matcher)));
        var remarks = _rows
            .Take(first)
            .SelectMany(row =>
                row.Filled.Where(position => !row[position].IsRepeated && !IsUnitOfColumn(row, position))
                    .Select(position => row[position].ToString())
            );
        return new(rows[0], rows[^1], named, [.. remarks]);

        bool IsUnitOfColumn(SheetRow row, int position) =>
            row == above && named.Exists(title => title.Title.Position == position && title.Candidates is [{ Measure.Text: not "" }, ..]);
    }
}
