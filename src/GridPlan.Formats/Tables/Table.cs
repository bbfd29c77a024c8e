using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;

namespace GridPlan.Formats.Tables;

/// <summary>A sheet whose header has been found.</summary>
internal sealed class Table
{
    private Dictionary<int, ColumnProfile>? _profiles;

    public Table(Sheet sheet, TableSchema schema, HeaderLayout layout, TableMapping? mapping, TableSet set)
    {
        Sheet = sheet;
        Schema = schema;
        Layout = layout;
        Set = set;
        Marks = new DecimalMarks(this, set.Tables, set.Log);

        // Counting is far quicker than reading, and keeps nothing.
        if (sheet.RowsAtMost > schema.MaxRows)
        {
            var titled = layout.Titles.Select(title => title.Title.Position).ToHashSet();
            Predicate<int> isTitled = titled.Contains;
            ImportLimits.RequireRows(
                File,
                Body().Where(row => row.Filled.Exists(isTitled)).Take(schema.MaxRows + 1).Count(),
                schema.MaxRows
            );
        }

        Header = new Header(layout, ColumnsOf(schema), mapping, Profile);
    }

    public Sheet Sheet { get; }

    public TableSchema Schema { get; }

    public HeaderLayout Layout { get; }

    public Header Header { get; }

    public TableSet Set { get; }

    public DecimalMarks Marks { get; }

    public string File => Sheet.File;

    public ImportLog Log => Set.Log;

    public Place HeaderPlace => new(File, Layout.First.Number);

    /// <summary>By position: why a column stopped the import.</summary>
    public Dictionary<int, string> Stops { get; } = [];

    public IEnumerable<int> NumericPositions =>
        Header
            .Bindings.Concat(Header.Totals)
            .Where(binding => binding.Column.IsNumeric)
            .SelectMany(binding => new[] { binding, binding.Fallback })
            .OfType<Binding>()
            .Select(binding => binding.Position);

    /// <summary>The columns that a sheet of this table may have.</summary>
    public static Column[] ColumnsOf(TableSchema schema) =>
        schema.IsSettings ? SettingFields.ColumnsRead : [.. schema.Columns, .. HelperColumns.Of(schema)];

    public IEnumerable<SheetRow> Body() => MergedCells.Fill(Sheet, spreadText: false).Where(row => row.Number > Layout.Last.Number);

    public ColumnProfile Profile(int position) =>
        (_profiles ??= ColumnProfile.OfAll(Body(), Layout.Titles.Select(title => title.Title), File)).GetValueOrDefault(position) ?? new();

    /// <summary>The rows that hold elements.</summary>
    public IEnumerable<SheetRow> Rows()
    {
        var sideRows = new SideRows(this);
        var rows = 0;
        var shortRows = 0;
        var firstShort = 0;
        foreach (var row in Body())
        {
            ImportLimits.RequireRows(File, ++rows);
            if (row.FieldCount > Header.FieldCount && row.Filled[^1] >= Header.FieldCount && !sideRows.IsRemark(row))
            {
                Log.Fail(
                    new Place(File, row.Number),
                    null,
                    $"The row has {row.FieldCount} fields and the header {Header.FieldCount}.",
                    "Put quotes around a value that holds the delimiter, or give every column a title."
                );
            }

            if (!Header.Covers(row) || sideRows.Skips(row))
                continue;
            if (row.FieldCount < Header.FieldCount && shortRows++ == 0)
                firstShort = row.Number;
            yield return row;
        }

        sideRows.Report();
        if (shortRows > 0)
            Log.Warn(
                new Place(File, firstShort),
                $"Fewer fields than the header in {Model.Counted.Of(shortRows, "row")}; the rest were read as empty."
            );
    }

    public void Stop(ColumnTitle title, string field, string message, string remedy)
    {
        if (Stops.TryAdd(title.Position, message))
            Log.Fail(HeaderPlace, field, message, remedy);
    }

    /// <summary>A title or a note that gives a column another unit than its header does is not passed over.</summary>
    public void CheckRemark(string text)
    {
        foreach (var binding in Header.Bindings.Where(binding => binding.Column.IsNumeric && binding.Mapped?.Unit is null))
        {
            if (Remarks.UnitFor(text, binding.Column) is not { } stated)
                continue;
            var own =
                binding.Certainty == Certainty.Exact ? binding.Measure.Under(ColumnNames.Of(binding.Column).OwnMeasure) : binding.Measure;
            // A template's header may have been kept while its title says how it was filled in.
            var isAboutIt = binding.Certainty == Certainty.Exact && Remarks.Mentions(text, binding.Column);
            var meant = isAboutIt ? stated.Under(own) : own.Under(stated);
            if (meant.FactorTo(binding.Column) != own.FactorTo(binding.Column) || meant.PerKm != own.PerKm)
            {
                Stop(
                    binding.Title,
                    binding.Field,
                    $"The remark {Spelling.Quote(text)} may give "
                        + $"column {Spelling.Quote(binding.Title.Text)} the unit {Spelling.Quote(stated.Text)}.",
                    "Put the column's unit in its header, or in a mapping (--map)."
                );
            }
        }
    }
}
