using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Workbooks;

namespace GridPlan.Formats.Xlsx;

/// <summary>
/// The parts of an .xlsx file that its sheets share. Read here and not by a library, because a formula that was never calculated
/// must not pass for an empty cell, and memory must stay bounded whatever the file declares.
/// </summary>
internal sealed class Workbook
{
    private const int MaxSharedItems = 16_000_000;

    private readonly FileSet _files;
    private readonly SetFile _main;
    private readonly List<Link> _links;
    private readonly Lazy<List<string>> _strings;

    public Workbook(FileSet files)
    {
        _files = files;
        _main = MainPart(files)!;
        _links = Links(files, _main);
        _strings = new(ReadStrings);
        ReadFormats();
    }

    public string File => _files.Name;

    /// <summary>By a cell's style number.</summary>
    public List<CellFormat> Formats { get; } = [];

    /// <summary>Whether the program that wrote it asks for every formula to be worked out again before it is believed.</summary>
    public bool IsStale { get; private set; }

    /// <summary>Whether formulas are only calculated when the user asks.</summary>
    public bool IsManual { get; private set; }

    /// <summary>The day from which its dates count, on the usual calendar that starts in 1900.</summary>
    public int DayZero { get; private set; }

    public static bool Recognises(FileSet files) => files.Origin == FileOrigin.Zip && MainPart(files) is not null;

    public static bool IsTrue(string? attribute) => attribute is "1" or "true";

    /// <summary>Read on first use, so that a sheet of too many rows is refused before its texts are.</summary>
    public string? SharedString(int index) => _strings.Value.ElementAtOrDefault(index);

    public List<Sheet> Sheets(ImportLog log)
    {
        if (_main.Extension == ".bin")
            throw new Place(File).Refuse("The workbook is in the binary .xlsb format.", "Save it as .xlsx.");
        var links = _links.ToLookup(link => link.Id);
        var sheets = new List<Sheet>();
        foreach (var element in XmlPart.Elements(_main, File))
        {
            if (element.Name == "calcPr")
            {
                IsManual = element.Attribute("calcMode") == "manual";
                IsStale = IsTrue(element.Attribute("fullCalcOnLoad")) || element.Attribute("calcCompleted") is "0" or "false";
            }
            else if (element.Name == "workbookPr" && IsTrue(element.Attribute("date1904")))
            {
                DayZero = (int)new DateTime(1904, 1, 1).ToOADate();
            }
            else if (element.Name == "sheet")
            {
                if (links[element.Attribute("id") ?? ""].FirstOrDefault()?.Part is not { } part || sheets.Count > _files.Files.Count)
                    throw new InvalidDataException("A sheet is missing.");
                sheets.Add(new XlsxSheet(this, element.Attribute("name") ?? "", part, log));
            }
        }

        return sheets;
    }

    /// <summary>Parts may have any name. The usual one serves only where the package does not say.</summary>
    private static SetFile? MainPart(FileSet files) =>
        Links(files, null).Find(link => link.Type == "officeDocument")?.Part ?? files.Find("xl/workbook.xml");

    private static List<Link> Links(FileSet files, SetFile? owner) =>
        [
            .. XmlPart
                .Elements(files.Find($"_rels/{Path.GetFileName(owner?.Path)}.rels", owner), files.Name)
                .Where(element => element.Name == "Relationship")
                .Take(files.Files.Count + 10_000)
                .Select(element => new Link(
                    element.Attribute("Id") ?? "",
                    element.Attribute("Type")?.Split('/')[^1] ?? "",
                    element.Attribute("Target") is { } target
                        ? files.Find(target, owner) ?? files.Find(Uri.UnescapeDataString(target), owner)
                        : null
                )),
        ];

    private IEnumerable<XmlPart> Elements(string type) =>
        XmlPart.Elements(_links.Find(link => link.Type == type)?.Part ?? _files.Find($"{type}.xml", _main), File);

    private List<string> ReadStrings()
    {
        var strings = new List<string>();
        foreach (var item in Elements("sharedStrings").Where(element => element.Name == "si"))
            Add(strings, CellText.Unescape(item.ReadText()));
        return strings;
    }

    private void ReadFormats()
    {
        var custom = new Dictionary<int, CellFormat>();
        var inCellStyles = false;
        foreach (var element in Elements("styles"))
        {
            if (element.Depth == 1)
                inCellStyles = element.Name == "cellXfs";
            if (element.Depth != 2 || element.Name is not ("numFmt" or "xf"))
                continue;
            var id = element.Integer("numFmtId") ?? 0;
            if (element.Name == "numFmt")
                custom[id] = CellFormat.Parse(element.Attribute("formatCode") ?? "");
            else if (inCellStyles)
                Add(Formats, custom.GetValueOrDefault(id, CellFormat.BuiltIn(id)));
        }
    }

    private void Add<T>(List<T> items, T item)
    {
        if (items.Count == MaxSharedItems)
            throw ImportLimits.Exceeded(File, $"The workbook has more than {MaxSharedItems:N0} texts or styles.");
        items.Add(item);
    }

    /// <param name="Type">The last word of the relationship's type.</param>
    private sealed record Link(string Id, string Type, SetFile? Part);
}
