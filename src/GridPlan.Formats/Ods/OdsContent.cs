using System.Globalization;
using System.Xml;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;
using GridPlan.Formats.Workbooks;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Ods;

/// <summary>The sheets of an OpenDocument workbook. A cell is saved with the text that it shows, which tells its unit.</summary>
internal sealed class OdsContent(SetFile content, string file)
{
    // A sheet of LibreOffice holds little more than this.
    private const int MostRows = Network.MaxBuses;

    private readonly List<Sheet> _sheets = [];
    private readonly List<(int Position, Cell Cell)> _cells = [];
    private readonly Dictionary<(string, double), Measure?> _units = [];
    private MemorySheet? _sheet;
    private long _row;
    private long _rowCopies;
    private long _position;
    private long _cellCount;

    public List<Sheet> ReadSheets()
    {
        RefuseLongSheets();
        foreach (var element in XmlPart.Elements(content, file))
        {
            switch (element.Name)
            {
                case "table" when element.Depth == 3:
                    EndRow();
                    _sheets.Add(_sheet = new MemorySheet(element.Attribute("name") ?? "", file));
                    ImportLimits.RequireRows(file, _sheets.Count, limit: 10_000);
                    _row = 1;
                    break;
                case "table-row":
                    EndRow();
                    _rowCopies = element.Integer("number-rows-repeated") ?? 1;
                    _position = 0;
                    break;
                case "table-cell" or "covered-table-cell":
                    AddCell(element);
                    break;
                case "shapes" or "dde-links" or "tracked-changes":
                    element.Skip();
                    break;
            }
        }

        EndRow();
        return _sheets;
    }

    private void RefuseLongSheets()
    {
        var rows = 0;
        var rowIsCounted = false;
        TagScanner.Scan(content, tag =>
        {
            if (tag is [(byte)'p'] && !rowIsCounted)
                ImportLimits.RequireRows(file, ++rows - Sheet.TopRowCount, MostRows);
            rowIsCounted = (rowIsCounted || tag is [(byte)'p']) && !tag.SequenceEqual("table-row"u8);
            rows = tag.SequenceEqual("table"u8) ? 0 : rows;
            return true;
        });
    }

    private void EndRow()
    {
        if (_cells.Count > 0 && _sheet is not null)
        {
            ImportLimits.RequireRows(_sheet.File, (int)Math.Min(int.MaxValue, _row + _rowCopies));
            ImportLimits.RequireCells(file, _cellCount += _cells.Count * _rowCopies);
            var cells = _cells.ToArray();
            for (var copy = 0; copy < _rowCopies; copy++)
                _sheet.Add((int)_row + copy, cells);
        }

        _cells.Clear();
        _row += _rowCopies;
        _rowCopies = 0;
    }

    private void AddCell(XmlPart element)
    {
        var copies = element.Integer("number-columns-repeated") ?? 1;
        var rows = Math.Min(element.Integer("number-rows-spanned") ?? 1, ImportLimits.MaxRows);
        var columns = Math.Min(element.Integer("number-columns-spanned") ?? 1, ImportLimits.MaxColumns);

        // What a merge covers is kept in the file, and is not what the user sees.
        var isCovered = element.Name == "covered-table-cell";
        var cell = ReadCell(element);
        if (!cell.IsEmpty && !isCovered)
        {
            if (_position + copies > ImportLimits.MaxColumns)
                throw ImportLimits.Exceeded(file, $"Row {_row} has more than {ImportLimits.MaxColumns:N0} columns.");
            if (rows > 1 || columns > 1)
                _sheet?.Merges.Add(new((int)_row, (int)_row + rows - 1, (int)_position, (int)_position + columns - 1));
            for (var copy = 0; copy < copies; copy++)
                _cells.Add(((int)_position + copy, cell));
        }

        _position += copies;
    }

    private Cell ReadCell(XmlPart element)
    {
        var type = element.Attribute("value-type");
        var isError = element.HasAttribute("value-type", "error");
        var hasFormula = element.Attribute("formula") is not null;
        var value = element.Attribute(type is "boolean" or "date" or "time" or "string" ? $"{type}-value" : "value");
        var shown = element.ReadParagraphs();
        if (isError)
            return Cell.Unusable($"the error {Spelling.Quote(shown)}");
        return type switch
        {
            null when hasFormula && shown == "" && !element.HadParagraph => Cell.Unusable("a formula that has not been calculated"),
            null or "string" or "void" => new((value ?? shown).AsMemory()),
            "boolean" => new((value is "false" or "0" ? "false" : "true").AsMemory()),
            "time" when Days(value) is { } days => new CellFormat(Shown: Measure.ShownAsClock).ToCell(days),
            "date" or "time" => Cell.Dated(value),
            _ when !double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || !double.IsFinite(number) =>
                Cell.Unusable(hasFormula ? "a formula that has not been calculated" : $"{Spelling.Quote(value)} in place of a number"),
            _ => Number(double.Parse(value!, NumberStyles.Float, CultureInfo.InvariantCulture), type, shown),
        };
    }

    private static double? Days(string? duration)
    {
        try
        {
            return XmlConvert.ToTimeSpan(duration ?? "").TotalDays;
        }
        catch (Exception exception) when (exception is FormatException or OverflowException)
        {
            return null;
        }
    }

    private Cell Number(double value, string type, string shown)
    {
        if (type == "percentage")
            return new CellFormat(Shown: Measure.ShownAsPercent).ToCell(value);
        var first = shown.AsSpan().IndexOfAnyInRange('0', '9');
        if (first < 0 || shown.Length > 80)
            return default(CellFormat).ToCell(value);
        if (!shown.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return new CellFormat(Digits: shown[0] == '0' ? shown.Length : 0).ToCell(value);

        var number = NumberText.Parse(QuantityText.Split(shown.AsSpan(first), out var after));
        var unit = $"{shown[..first].TrimEnd('.', ',')} {after}";

        // A format may show kW as thousands with "MW" behind them. Of the two readings of its digits, the nearer one counts.
        var scales = new[] { number.WithPoint, number.WithComma }
            .Where(digits => digits > 0)
            .Select(digits => Math.Round(Math.Log10(Math.Abs(value) / digits!.Value) / 3));
        var scale = value == 0 ? 1 : Math.Pow(1000, scales.DefaultIfEmpty().MinBy(Math.Abs));
        if (!_units.TryGetValue((unit, scale), out var measure))
            _units[(unit, scale)] = measure = CellFormat.UnitShown(unit, scale);
        return new CellFormat(Shown: measure).ToCell(value);
    }
}
