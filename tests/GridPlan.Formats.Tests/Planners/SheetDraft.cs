using System.Globalization;
using System.Security;
using System.Text;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Tests.Planners;

/// <summary>A number as a spreadsheet holds it, and the text that its format makes of it in CSV.</summary>
internal sealed record Formatted(double Value, string Format, Func<string, string> Show, double ShownPerValue = 1);

/// <summary>A sheet to save as CSV or in a workbook. A cell is null, a text, a double or a <see cref="Formatted" />.</summary>
internal sealed record SheetDraft(string Name, List<object[]> Rows)
{
    public List<string> Merges { get; } = [];

    /// <summary>Rows part at a new line and cells at a bar. <c>0.4{0.0 "MW"}</c> is a number with a format.</summary>
    public static SheetDraft Of(string name, string text, params string[] merges)
    {
        var sheet = new SheetDraft(name, [.. text.Split('\n').Select(row => row.Split('|').Select(Cell).ToArray())]);
        sheet.Merges.AddRange(merges);
        return sheet;

        static object Cell(string cell) =>
            cell.Split('{') is [var number, var format]
                ? new Formatted(double.Parse(number, CultureInfo.InvariantCulture), format[..^1], null)
            : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
            : cell;
    }

    public static InputFile Workbook(params SheetDraft[] sheets)
    {
        var formats = sheets
            .SelectMany(sheet => sheet.Rows)
            .SelectMany(row => row)
            .OfType<Formatted>()
            .Select(cell => cell.Format)
            .Distinct()
            .ToList();
        var numbered = formats.Select((format, i) => $"<numFmt numFmtId='{164 + i}' formatCode='{SecurityElement.Escape(format)}'/>");
        var named = sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' id='s{i}'/>");
        var styles = formats.Select((_, i) => $"<xf numFmtId='{164 + i}'/>");
        (string Name, string Xml)[] parts =
        [
            (
                "xl/workbook.xml",
                $"<workbook><sheets>{string.Concat(named)}</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships>{string.Concat(sheets.Select((_, i) => $"<Relationship Id='s{i}' Target='{i}.xml'/>"))}</Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet><numFmts>{string.Concat(numbered)}</numFmts><cellXfs><xf/>{string.Concat(styles)}</cellXfs></styleSheet>"
            ),
            .. sheets.Select((sheet, i) => ($"xl/{i}.xml", sheet.Xml(formats))),
        ];
        return new("book.xlsx", Zip.ZipPackage.Pack(parts.Select(part => new OutputFile(part.Name, "", Encoding.UTF8.GetBytes(part.Xml)))));
    }

    public InputFile Csv(bool decimalComma = false)
    {
        var width = Rows.Max(row => row.Length);
        var lines = Rows.Select(row => string.Join(decimalComma ? ';' : ',', row.Concat(new object[width - row.Length]).Select(Text)));
        return new($"{Name}.csv", Encoding.UTF8.GetBytes(string.Join('\n', lines)));

        string Text(object cell) =>
            cell switch
            {
                double number => $"{number:G12}".Replace('.', decimalComma ? ',' : '.'),
                Formatted shown => shown.Show(Text(shown.Value * shown.ShownPerValue)),
                _ => cell is null ? "" : $"\"{cell}\"",
            };
    }

    public override string ToString() =>
        string.Join('\n', Rows.Select(row => string.Join('|', row.Select(Show))).Prepend($"[{Name}] {string.Join(' ', Merges)}"));

    private static object Show(object cell) => cell is Formatted shown ? $"{shown.Value}{{{shown.Format}}}" : cell;

    private string Xml(List<string> formats)
    {
        var xml = new StringBuilder("<worksheet><sheetData>");
        foreach (var (row, cells) in Rows.Index())
        {
            xml.Append("<row>");
            foreach (var (position, cell) in cells.Index().Where(cell => cell.Item is not (null or "")))
            {
                var content = cell switch
                {
                    Formatted shown => $"s='{formats.IndexOf(shown.Format) + 1}'><v>{shown.Value}</v>",
                    double number => $"><v>{number}</v>",
                    _ => $"t='inlineStr'><is><t>{SecurityElement.Escape((string)cell)}</t></is>",
                };
                xml.Append(CultureInfo.InvariantCulture, $"<c r='{SheetRow.Letters(position)}{row + 1}' {content}</c>");
            }

            xml.Append("</row>");
        }

        var merges = Merges.Select(range => $"<mergeCell ref='{range}'/>");
        return $"{xml}</sheetData><mergeCells>{string.Concat(merges)}</mergeCells></worksheet>";
    }
}
