using System.Buffers;
using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Tables;

/// <summary>
/// The rows of a table that are no elements: totals, notes, headings and the header repeated. A label is never proof: a row that
/// another table refers to is an element, whatever it is called.
/// </summary>
internal sealed class SideRows
{
    private const int MostTotalsWarned = 5;

    private static readonly SearchValues<string> SumHints = SearchValues.Create(
        ["tot", "sum", "soma", "gesamt", "Σ", "aver", "avg", "mean", "medi", "médi"],
        StringComparison.OrdinalIgnoreCase
    );
    private static readonly string[] NoteStarts =
    [
        "note",
        "source",
        "prepared",
        "elaborado",
        "updated",
        "atualizado",
        "actualizado",
        "date",
    ];

    private readonly Table _table;
    private readonly Binding? _key;
    private readonly Binding[] _required;
    private readonly int[] _numeric;
    private readonly List<int> _remarks = [];
    private readonly List<int> _totals = [];
    private HashSet<int>? _addingUp;

    public SideRows(Table table)
    {
        _table = table;
        _required = [.. table.Header.Bindings.Where(binding => binding.Column.Required && binding.Key is null or "1")];
        _key = Array.Find(_required, binding => binding.Column.Name is "id" or "year" or "name") ?? _required.FirstOrDefault();
        _numeric = [.. table.NumericPositions.Where(position => _key is null || position != _key.Position)];
    }

    private enum Label
    {
        None,

        /// <summary>The row has no id.</summary>
        Blank,

        /// <summary>"Total" among other words, as in "Feeder 1 total".</summary>
        Mentions,
        Total,
    }

    public bool Skips(SheetRow row)
    {
        if (IsHeaderAgain(row))
            return true;
        if (IsRemark(row))
        {
            _remarks.Add(row.Number);
            _table.CheckRemark(string.Join(' ', row.Filled.Select(position => row[position])));
            return true;
        }

        if (LabelOf(row) is not Label.None and var label && IsTotal(row, label))
        {
            _totals.Add(row.Number);
            return true;
        }

        return false;
    }

    /// <summary>A few texts that name no element, where an element would have its values.</summary>
    public bool IsRemark(SheetRow row)
    {
        var own = 0;
        foreach (var position in row.Filled)
            own += row[position].IsRepeated ? 0 : 1;
        if (own > 3 || _table.Layout.Titles.Count < 2 || !row.Filled.Exists(position => MayBeProse(row[position])))
            return false;

        var cells = row.Filled.Select(position => row[position]).Where(cell => !cell.IsRepeated).ToList();
        var first = cells[0].ToString();
        var isLabelled =
            first[0] is '*' or '(' or '†' || first.Contains(':') || (Glossary.Words(first) is [var word, ..] && NoteStarts.Contains(word));
        var lacksValues = !_table.Schema.IsSettings && Array.Exists(_required, binding => row[binding.Position].IsEmpty);
        var hasNumbers = Array.Exists(_numeric, position => row[position].IsNumber && !row[position].IsRepeated);
        var isProse = cells.Exists(cell => cell.Text.Span.Count(' ') >= 3);
        var looksLikeOne =
            _table.Schema.IsSettings ? cells.Count == 1 && (isLabelled || isProse)
            : cells.Count == 1 ? !hasNumbers
            : (isLabelled && (lacksValues || !hasNumbers)) || (isProse && lacksValues && !hasNumbers);
        return looksLikeOne && (first[^1] == ':' || !RefersToOthers(row)) && !IsReferredTo(row);
    }

    public void Report()
    {
        foreach (var row in _totals.Take(MostTotalsWarned))
            _table.Log.Warn(new Place(_table.File, row), "The row holds totals and was not read.");
        if (_totals.Count > MostTotalsWarned)
            _table.Log.Warn(new Place(_table.File), $"So do {_totals.Count - MostTotalsWarned:N0} more rows of totals.");
        if (_remarks.Count > 0)
            _table.Log.Warn(
                new Place(_table.File),
                $"Notes and headings were not read, in {(_remarks.Count == 1 ? "row" : "rows")} "
                    + $"{string.Join(", ", _remarks.Take(10))}{(_remarks.Count > 10 ? $" and {_remarks.Count - 10:N0} more" : "")}."
            );
    }

    private static bool MayBeProse(Cell cell) =>
        cell is { Kind: CellKind.Text, IsRepeated: false }
        && (
            cell.Text.Span.ContainsAny(" :*")
            || (cell.Text.Length >= 4 && !cell.Text.Span.ContainsAnyInRange('0', '9') && Glossary.Words(cell.ToString()) is ["note"])
        );

    private bool IsReferredTo(SheetRow row) =>
        _key is not null && !row[_key.Position].IsEmpty && _table.Set.IsReferredTo(row[_key.Position].ToString(), _table);

    /// <summary>Whether it has the ends of a line, or whatever else ties such an element to others.</summary>
    private bool RefersToOthers(SheetRow row) =>
        Array.FindAll(_required, binding => binding != _key && binding.Column.Type == ColumnType.Text) is [_, ..] references
        && Array.TrueForAll(references, binding =>
            row[binding.Position] is { IsEmpty: false, IsRepeated: false } cell && LabelOf(cell) != Label.Total
        );

    private bool IsHeaderAgain(SheetRow row) =>
        Repeats(row, _table.Layout.First) || (_table.Layout.Last != _table.Layout.First && Repeats(row, _table.Layout.Last));

    private static bool Repeats(SheetRow row, SheetRow header)
    {
        foreach (var position in row.Filled)
        {
            if (!row[position].Text.Span.SequenceEqual(header[position].Text.Span))
                return false;
        }

        return row.Filled.Count > 1 && 2 * row.Filled.Count > header.Filled.Count(position => !header[position].IsRepeated);
    }

    private Label LabelOf(SheetRow row)
    {
        if (_key is null || _table.Schema.IsSettings)
            return Label.None;
        var id = row[_key.Position];
        if (!id.IsEmpty)
            return Max(LabelOf(id), LabelOf(row[row.Filled[0]]));
        return row.Filled.Aggregate(Label.Blank, (label, position) => Max(label, LabelOf(row[position])));

        static Label Max(Label left, Label right) => left > right ? left : right;
    }

    private static Label LabelOf(Cell cell)
    {
        if (cell.Kind != CellKind.Text || cell.IsRepeated || !cell.Text.Span.ContainsAny(SumHints))
            return Label.None;
        var words = Glossary.Words(cell.ToString());
        return !words.Exists(word => word is "total" or "average") ? Label.None
            : words.TrueForAll(word => word is "total" or "average" or "overall" or "sub" or "de") ? Label.Total
            : Label.Mentions;
    }

    private bool IsTotal(SheetRow row, Label label)
    {
        var id = row[_key!.Position];
        if ((RefersToOthers(row) && !id.IsEmpty && label != Label.Total) || IsReferredTo(row))
            return false;
        if ((_addingUp ??= FindSums()).Contains(row.Number))
            return true;
        if (label == Label.Blank)
            return false;

        // Without what every element has, it can only be a summary of some other kind.
        if (
            Array.Exists(_required, binding => row[binding.Position].IsEmpty)
            || (_key.Column.IsNumeric && !id.IsNumber)
            || !Array.Exists(_numeric, position => row[position].IsNumber)
        )
            return true;
        var place = new Place(_table.File, row.Number);
        if (label == Label.Total)
            _table.Log.Fail(
                place,
                null,
                "The row is labelled as a total and does not add up.",
                "Remove it, bring it up to date, or rename it if it is data."
            );
        else
            _table.Log.Warn(place, "The row is labelled like a total and was read as data.");
        return false;
    }

    /// <summary>The labelled rows that are the sum or the mean of the rows above or below them, back to an earlier such row.</summary>
    private HashSet<int> FindSums()
    {
        const int LevelsOfSubtotal = 200;
        var sums = new double[_numeric.Length + 1];
        List<(int Row, Label Label, double[] Values, double[] SumsBefore)> marks = [(0, Label.None, [], [.. sums])];
        foreach (var row in _table.Body())
        {
            var values = Array.ConvertAll(_numeric, position => ValueOf(row[position]));
            var label = LabelOf(row);
            if (label != Label.None && !IsReferredTo(row) && (label == Label.Total || row[_key!.Position].IsEmpty || !RefersToOthers(row)))
            {
                marks.Add((row.Number, label, values, [.. sums]));
                continue;
            }

            for (var i = 0; i < values.Length; i++)
                sums[i] += values[i];
            sums[^1] += Array.Exists(values, value => value != 0) ? 1 : 0;
        }

        marks.Add((0, Label.None, [], sums));
        var found = new HashSet<int>();
        for (var i = 1; i < marks.Count - 1; i++)
        {
            var (number, label, values, before) = marks[i];
            var others = marks[Math.Max(0, i - LevelsOfSubtotal)..i].Append(marks[0]).Append(marks[i + 1]).Append(marks[^1]);
            if (others.Any(other => AddsUp(values, before, other.SumsBefore, label)))
                found.Add(number);
        }

        return found;
    }

    /// <summary>Totals are often rounded, and some of their cells are no sums, so the surer the label the fewer must agree.</summary>
    private static bool AddsUp(double[] values, double[] here, double[] there, Label label)
    {
        var rows = Math.Abs(here[^1] - there[^1]);
        var given = Enumerable.Range(0, values.Length).Where(i => values[i] != 0).ToList();
        var agreeing = given.Count(i =>
            Math.Abs(here[i] - there[i]) is var sum && (IsNear(sum, values[i]) || (label != Label.Blank && IsNear(sum / rows, values[i])))
        );
        return agreeing > 0
            && label switch
            {
                Label.Total => true,
                Label.Mentions => 2 * agreeing > given.Count,
                _ => agreeing == given.Count && rows > 1,
            };

        static bool IsNear(double sum, double total) => Math.Abs(sum - Math.Abs(total)) <= 5e-3 * Math.Abs(total);
    }

    private double ValueOf(Cell cell) =>
        cell.IsEmpty || cell.Kind == CellKind.Unusable ? 0
        : cell.Kind == CellKind.Number ? cell.RoughValue ?? 0
        : _table.Marks.Settle(QuantityText.NumberOf(cell.Text.Span)) ?? 0;
}
