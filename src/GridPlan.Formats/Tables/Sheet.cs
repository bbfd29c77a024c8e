using System.Globalization;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Tables;

/// <summary>A grid of cells, from a CSV file or a workbook. It is streamed, never held.</summary>
internal abstract class Sheet
{
    /// <summary>How far down a header may be, below a title and notes.</summary>
    public const int TopRowCount = 54;

    private List<SheetRow>? _top;

    /// <summary>The name that tells which table this is.</summary>
    public abstract string Name { get; }

    /// <summary>The name in messages.</summary>
    public abstract string File { get; }

    /// <summary>Whether the grid could come from a place where <c>1.234</c> is over a thousand, going by its separators alone.</summary>
    public abstract bool SuggestsDecimalComma { get; }

    /// <summary>False where it is certain that no cell holds a comma, which saves reading the numbers twice.</summary>
    public virtual bool MayHoldCommas => true;

    /// <summary>A count that the rows cannot exceed, where one is cheap to find.</summary>
    public virtual int? RowsAtMost => null;

    public virtual IReadOnlyList<CellRange> ReadMerges() => [];

    /// <summary>The rows that hold anything, each valid only until the next.</summary>
    public abstract IEnumerable<SheetRow> Rows();

    /// <summary>Refuses a sheet that is certainly too long, where that shows without reading it.</summary>
    public virtual void RefuseIfLongerThan(int rows) { }

    /// <summary>The first rows, in which a merged title stands over each of its columns.</summary>
    public IReadOnlyList<SheetRow> ReadTop() =>
        _top ??= [.. MergedCells.Fill(this, spreadText: true).Take(TopRowCount).Select(row => row.Copy())];
}

internal enum CellKind : byte
{
    Text,

    /// <summary>A workbook's number, spelt with a decimal point and no grouping.</summary>
    Number,

    /// <summary>A date, an error or an uncalculated formula. The text says which.</summary>
    Unusable,
}

/// <param name="Shown">The unit that a workbook's format shows with the number.</param>
internal readonly record struct Cell(ReadOnlyMemory<char> Text, CellKind Kind = CellKind.Text, Measure? Shown = null)
{
    /// <summary>Whether its value is that of the merged cell that covers it.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>A workbook's date, which only an outage log can use. The default for any other cell.</summary>
    public DateTime Moment { get; init; }

    public bool IsEmpty => Text.IsEmpty;

    /// <summary>With or without a unit.</summary>
    public bool IsNumber => Kind == CellKind.Number || (Kind == CellKind.Text && QuantityText.IsQuantity(Text.Span));

    /// <summary>Good enough to compare sizes by, whichever the decimal separator is.</summary>
    public double? RoughValue => !IsEmpty && QuantityText.NumberOf(Text.Span) is var number ? number.WithPoint ?? number.WithComma : null;

    public static Cell Unusable(string what) => new(what.AsMemory(), CellKind.Unusable);

    public static Cell Dated(DateTime moment) => Unusable("a date or time") with { Moment = moment };

    /// <summary>For a date that a workbook saves as ISO 8601 text.</summary>
    public static Cell Dated(string? iso) =>
        Dated(DateTime.TryParse(iso, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var moment) ? moment : default);

    public override string ToString() => Text.ToString();
}

internal sealed class SheetRow
{
    private Cell[] _cells = new Cell[16];

    public int Number { get; private set; }

    /// <summary>The fields of a CSV row, empty ones included. Null in a workbook, where cells cannot shift.</summary>
    public int? FieldCount { get; set; }

    /// <summary>The positions of the cells that hold anything.</summary>
    public List<int> Filled { get; } = [];

    public Cell this[int position] => (uint)position < _cells.Length ? _cells[position] : default;

    /// <summary>A column's name in a spreadsheet: A, B, ... AA.</summary>
    public static string Letters(int position) => (position < 26 ? "" : Letters(position / 26 - 1)) + (char)('A' + position % 26);

    public SheetRow Copy()
    {
        var copy = new SheetRow { Number = Number, FieldCount = FieldCount };
        foreach (var position in Filled)
            copy.Set(position, _cells[position] with { Text = _cells[position].ToString().AsMemory() }, "");
        return copy;
    }

    public void Start(int number)
    {
        foreach (var position in Filled)
            _cells[position] = default;
        Filled.Clear();
        Number = number;
    }

    public void Set(int position, Cell cell, string file)
    {
        var text = Trim(cell.Text);
        if (text.IsEmpty)
            return;
        if (position >= ImportLimits.MaxColumns)
            throw ImportLimits.Exceeded(file, $"Row {Number} has more than {ImportLimits.MaxColumns:N0} columns.");
        if (text.Length > ImportLimits.MaxTextLength)
            throw ImportLimits.Exceeded(file, $"Cell {Letters(position)}{Number} holds more than {ImportLimits.MaxTextLength:N0} letters.");
        if (position >= _cells.Length)
            Array.Resize(ref _cells, 2 * position);
        if (_cells[position].IsEmpty)
            Filled.Add(position);
        _cells[position] = cell with { Text = text };
    }

    private static ReadOnlyMemory<char> Trim(ReadOnlyMemory<char> text) => text.Trim().Trim("\u200B\uFEFF").Trim();
}
