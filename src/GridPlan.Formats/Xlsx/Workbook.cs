using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Xlsx;

/// <summary>
/// The parts of an .xlsx file that its sheets share. Read here and not by a library, because a formula that was never calculated
/// must not pass for an empty cell, and memory must stay bounded whatever the file declares.
/// </summary>
internal sealed class Workbook
{
    private const string MainPart = "xl/workbook.xml";
    private const int MaxSharedItems = 16_000_000;

    // What is left of a number format without its quoted text and [colours] is a date if it has one of these.
    private const string DateLetters = "dmyhsDMYHS";

    private readonly FileSet _files;

    public Workbook(FileSet files)
    {
        _files = files;
        ReadStrings();
        ReadFormats();
    }

    public string File => _files.Name;

    public List<string> Strings { get; } = [];

    /// <summary>By a cell's style number.</summary>
    public List<CellFormat> Formats { get; } = [];

    public static bool Recognises(FileSet files) => files.Origin == FileOrigin.Zip && files.Find(MainPart) is not null;

    public List<Sheet> Sheets(ImportLog log)
    {
        var targets = new Dictionary<string, string>();
        foreach (var link in Elements("xl/_rels/workbook.xml.rels").Where(element => element.Name == "Relationship"))
            targets[link.Attribute("Id") ?? ""] = link.Attribute("Target") ?? "";

        var sheets = new List<Sheet>();
        foreach (var sheet in Elements(MainPart).Where(element => element.Name == "sheet"))
        {
            var target = targets.GetValueOrDefault(sheet.Attribute("id") ?? "") ?? "";
            var part = target.StartsWith('/') ? target[1..] : "xl/" + target;
            if (_files.Find(part) is null || sheets.Count > _files.Files.Count)
                throw new InvalidDataException("A sheet is missing.");
            sheets.Add(new XlsxSheet(this, sheet.Attribute("name") ?? "", part, log));
        }

        return sheets;
    }

    /// <summary>The part's elements in document order; none if there is no such part.</summary>
    public IEnumerable<XmlPart> Elements(string name)
    {
        if (_files.Find(name) is not { } entry)
            yield break;
        using var part = new XmlPart(entry, File);
        while (part.NextElement())
            yield return part;
    }

    private void ReadStrings()
    {
        foreach (var item in Elements("xl/sharedStrings.xml").Where(element => element.Name == "si"))
            Add(Strings, item.ReadText());
    }

    private void ReadFormats()
    {
        var (custom, inCellStyles) = (new Dictionary<int, CellFormat>(), false);
        foreach (var element in Elements("xl/styles.xml"))
        {
            if (element.Depth == 1)
                inCellStyles = element.Name == "cellXfs";
            if (element.Depth != 2 || element.Name is not ("numFmt" or "xf"))
                continue;
            var id = element.Integer("numFmtId") ?? 0;
            if (element.Name == "numFmt")
                custom[id] = Custom(element.Attribute("formatCode") ?? "");
            else if (inCellStyles)
                Add(Formats, custom.GetValueOrDefault(id, new CellFormat(IsBuiltInDate(id), 0)));
        }
    }

    private static bool IsBuiltInDate(int id) => id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);

    private static CellFormat Custom(string code)
    {
        if (code.Length is > 1 and < 32 && code.All(letter => letter == '0'))
            return new CellFormat(IsDate: false, code.Length);
        for (var i = 0; i < code.Length; i++)
        {
            if (code[i] is '\\' or '_' or '*')
                i++;
            else if (code[i] is '"' or '[')
                i = code.IndexOf(code[i] == '"' ? '"' : ']', i + 1) is var end and >= 0 ? end : code.Length;
            else if (DateLetters.Contains(code[i]))
                return new CellFormat(IsDate: true, 0);
        }

        return default;
    }

    private void Add<T>(List<T> items, T item)
    {
        if (items.Count == MaxSharedItems)
            throw ImportLimits.Exceeded(File, $"The workbook has more than {MaxSharedItems:N0} texts or styles.");
        items.Add(item);
    }
}

/// <param name="IsDate">Whether a number shows as a date or time.</param>
/// <param name="Digits">The width to which a format such as <c>0000</c> fills a number with zeros.</param>
internal readonly record struct CellFormat(bool IsDate, int Digits);
