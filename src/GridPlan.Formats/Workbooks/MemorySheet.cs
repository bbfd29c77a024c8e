using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Workbooks;

/// <summary>A sheet of a format that keeps all its sheets in one stream, and so is read once and held.</summary>
internal sealed class MemorySheet(string name, string workbook) : Sheet
{
    private readonly List<(int Number, (int Position, Cell Cell)[] Cells)> _rows = [];

    public override string Name => name;

    public override string File { get; } = $"{workbook}[{name}]";

    public override bool SuggestsDecimalComma => false;

    public override int? RowsAtMost => _rows.Count;

    public List<CellRange> Merges { get; } = [];

    public override IReadOnlyList<CellRange> ReadMerges() => Merges;

    public void Add(int number, (int Position, Cell Cell)[] cells)
    {
        ImportLimits.RequireRows(File, _rows.Count + 1);
        _rows.Add((number, cells));
    }

    public override IEnumerable<SheetRow> Rows()
    {
        var row = new SheetRow();
        foreach (var (number, cells) in _rows)
        {
            row.Start(number);
            foreach (var (position, cell) in cells)
                row.Set(position, cell, File);
            if (row.Filled.Count > 0)
                yield return row;
        }
    }
}
