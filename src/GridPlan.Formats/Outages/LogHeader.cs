using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Outages;

/// <summary>A column of a log's file, taken as one of ours.</summary>
internal sealed record LogColumn(ColumnTitle Title, Column Column, int Rank, ColumnMapping? Mapped)
{
    public const int MappedRank = -2;
}

/// <summary>The row of titles of an outage log, and which of our columns each names.</summary>
internal sealed class LogHeader
{
    private readonly List<ColumnTitle> _titles;
    private readonly MappedTitles _mapped;
    private readonly List<LogColumn> _candidates;
    private readonly Dictionary<Column, LogColumn> _bound = [];

    private LogHeader(SheetRow row, TableMapping? mapping, IReadOnlyList<SheetRow> top)
    {
        Row = row;
        Mapping = mapping;
        _titles = row.Filled.ConvertAll(position => new ColumnTitle(position, [row[position].ToString()]));
        _mapped = new MappedTitles(mapping, OutageTable.Schema.Columns, _titles);
        var below = top.Where(other => other.Number > row.Number).ToList();
        _candidates = [.. _titles.SelectMany(title => Candidates(title, below)).OrderBy(candidate => candidate.Rank)];
        foreach (var candidate in _candidates)
        {
            if (!_bound.Values.Any(taken => taken.Title == candidate.Title))
                _bound.TryAdd(candidate.Column, candidate);
        }
    }

    public SheetRow Row { get; }

    public TableMapping? Mapping { get; }

    public bool IsWhole => OutageTable.Schema.Columns.All(column => !column.Required || Has(column));

    public LogColumn? this[Column column] => _bound.GetValueOrDefault(column);

    /// <summary>The row that names the most columns, the required ones first. Null for an empty sheet.</summary>
    public static LogHeader? Find(Sheet sheet, TableMapping? mapping)
    {
        var top = sheet.ReadTop();
        return top.Where(row => row.Number == (mapping?.HeaderRow ?? row.Number))
            .Select(row => new LogHeader(row, mapping, top))
            .MaxBy(header => (header.IsWhole, header._bound.Count));
    }

    public string? ConstantOf(Column column) => Mapping?.Constants.FirstOrDefault(constant => constant.Field == column.Name)?.Value;

    public bool Has(Column column) => _bound.ContainsKey(column) || ConstantOf(column) is not null;

    /// <summary>Logs what is missing or in doubt, what is read under another name, and what is not read.</summary>
    public void Report(string file, ImportLog log)
    {
        var place = new Place(file, Row.Number);
        var unread = _titles.FindAll(title => !_bound.Values.Any(taken => taken.Title == title));
        var unreadNames = Spelling.List(unread.ConvertAll(title => title.Text));
        foreach (var column in OutageTable.Schema.Columns.Where(column => column.Required && !Has(column)))
        {
            var remedy = unread.Count == 0 ? "Add it." : $"Add it, or if it is among {unreadNames}, say so in a mapping (--map).";
            log.Fail(place, column.Name, "The column is missing.", remedy);
        }

        foreach (var rival in _candidates.Where(candidate => unread.Contains(candidate.Title)))
        {
            if (this[rival.Column] is { } holder && holder.Rank == rival.Rank && DecidesIndices(rival.Column))
            {
                var both = $"{Spelling.Quote(holder.Title.Text)} and {Spelling.Quote(rival.Title.Text)}";
                log.Fail(place, rival.Column.Name, $"{both} may both hold it.", "Name one, or ignore the other, in a mapping (--map).");
            }
        }

        var renamed = _bound
            .Values.Where(bound => Spelling.Fold(bound.Title.Text) != bound.Column.Folded)
            .OrderBy(bound => bound.Title.Position);
        if (renamed.Select(bound => $"{Spelling.Quote(bound.Title.Text)} as {bound.Column.Name}").ToList() is [_, ..] readings)
            log.Conversions.Add($"{file}: read {string.Join(", ", readings)}.");
        foreach (var constant in Mapping?.Constants ?? [])
            log.Conversions.Add(
                $"{file}: {constant.Field} is {Spelling.Quote(constant.Value)} in every row without its own, as the mapping says."
            );
        if (_mapped.Absent.FindAll(column => !column.Ignore) is [_, ..] absent)
            log.Warn(place, $"The mapping names columns that are not here: {Spelling.List(absent.ConvertAll(column => column.Header))}.");
        if (unread.Count > 0)
            log.Warn(place, $"Extra columns were not read: {unreadNames}.");
    }

    private bool DecidesIndices(Column column) =>
        column == OutageTable.Minutes
            ? !Has(OutageTable.End) && !Has(OutageTable.EndTime)
            : column.Required || column == OutageTable.StartTime || column == OutageTable.End || column == OutageTable.EndTime;

    private IEnumerable<LogColumn> Candidates(ColumnTitle title, List<SheetRow> below)
    {
        var mapped = _mapped.Of(title);
        if (mapped?.Ignore == true)
            yield break;
        var named =
            mapped?.Field is { } field && MappedTitles.FindField(field, OutageTable.Schema.Columns) is var (given, _)
                ? [(given, LogColumn.MappedRank)]
                : OutageTable.Named(title.Text);
        foreach (var (column, rank) in named)
        {
            var cells = below.Select(row => row[title.Position]).Where(cell => !cell.IsEmpty);
            if (column == OutageTable.Start || column == OutageTable.End)
            {
                var stamps = cells.Select(Stamp.Parse).OfType<Stamp>().ToList();
                if (stamps.Count > 0 && stamps.TrueForAll(stamp => !stamp.HasDate))
                    yield return new(title, column == OutageTable.Start ? OutageTable.StartTime : OutageTable.EndTime, rank, mapped);
                else if (stamps.Count > 0 || rank <= 1)
                    yield return new(title, column, rank, mapped);
            }
            else if (
                column != OutageTable.Planned
                || rank < 0
                || mapped is not null
                || cells.Any(cell => PlannedWords.Says(cell.ToString()) is not null)
            )
            {
                yield return new(title, column, rank, mapped);
            }
        }
    }
}
