using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Catalogue;

/// <summary>Every format that can be imported. Detection, help, error texts and the drop zone all loop over it.</summary>
internal static class FormatCatalogue
{
    /// <summary>The first that recognises an input reads it, so a special case stands before the general one.</summary>
    public static IReadOnlyList<IFormatReader> All { get; } =
        [
            new Xlsx.XlsxFormat(),
            new Xls.XlsFormat(),
            new Ods.OdsFormat(),
            new Bdgd.BdgdFormat(),
            new Geodatabase.GeodatabaseFormat(),
            new GeoPackage.GeoPackageFormat(),
            new Shapefile.ShapefileFormat(),
            new Pandapower.PandapowerFormat(),
            new GeoJson.GeoJsonFormat(),
            new OpenDss.OpenDssFormat(),
            new Csv.CsvFormat(),
            new Json.JsonFormat(),
            new Reds.RedsFormat(),
            new Switch.SwitchFormat(),
            new Matpower.MatpowerFormat(),
        ];

    public static IReadOnlyList<FormatOption> Options { get; } = [.. All.SelectMany(format => format.Options).Distinct()];

    /// <summary>Each format with its usual extension, for help and errors.</summary>
    public static string Summary { get; } = string.Join(", ", All.Select(format => $"{format.Title} ({format.Extensions[0]})"));

    public static IFormatReader Detect(FileSet files, ImportLog log)
    {
        if (files.Single is { } file && file.Head().IsEmpty)
            throw new Place(files.Name).Refuse("The file is empty.", "Check that it was saved.");

        var byExtension = All.Where(format => format.Extensions.Contains(files.Extension)).ToList();
        return byExtension.Union(All).FirstOrDefault(format => format.Recognises(files, log))
            ?? byExtension.LastOrDefault()
            ?? throw new Place(files.Name).Refuse(WhyUnknown(files), $"Give one of: {Summary}.");
    }

    private static string WhyUnknown(FileSet files) =>
        files.Origin switch
        {
            FileOrigin.Folder => "The folder holds no tables, nor a model of several files. To read one of its files, name that file.",
            FileOrigin.Zip => "The zip is no workbook and holds no tables, nor a model of several files.",
            _ when files.Single is null => "These files cannot be read together. Give one of them alone.",
            _ when files.Extension == ".zip" => "The file is not what its extension says, or is damaged.",
            _ => "The format is unknown.",
        };
}
