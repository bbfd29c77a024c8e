using GridPlan.Formats;
using GridPlan.Model;

namespace GridPlan.Cli.Output;

/// <summary>Saves an export in the format that a path's extension names.</summary>
internal static class OutputPath
{
    public const string Forms = "an .xlsx, .json, .geojson, .gpkg or .dss file, or CSV tables in a .zip or in a folder (no extension)";

    /// <summary>Why nothing can be saved at the path, or null.</summary>
    public static string? Fault(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            return "The path is empty.";
        return FormatOf(path) is null ? $"'{Path.GetExtension(path)}' is not a format that can be written. Name {Forms}." : null;
    }

    /// <summary>Without regard to case, as some file systems have none.</summary>
    public static bool AreSame(string input, string output) =>
        Path.Exists(input) && Path.Exists(output) && Full(input).Equals(Full(output), StringComparison.OrdinalIgnoreCase);

    public static ExportFormat RequireFormat(string path) =>
        Fault(path) is { } fault ? throw new InvalidInputException(fault) : FormatOf(path)!.Value;

    /// <returns>The paths written.</returns>
    public static List<string> Save(string path, Func<ExportFormat, IReadOnlyList<OutputFile>> export, bool isModel, Terminal terminal)
    {
        var (format, extension, stem) = (RequireFormat(path), ExtensionOf(path), Path.ChangeExtension(path, null));
        if (isModel && extension == ".csv")
            throw new InvalidInputException(
                "A model has several tables, so it is not one CSV file.",
                $"Name a folder such as {stem}, or {stem}.zip."
            );

        var files = export(format);
        List<(string Path, OutputFile File)> targets = extension switch
        {
            "" => [.. files.Select(file => (Path.Combine(path, file.Name), file))],
            ".zip" => [(path, Exporter.Zip(files, "tables"))],
            _ => [.. files.Select((file, index) => (index == 0 ? path : $"{stem}-{file.Name}", file))],
        };
        foreach (var (target, file) in targets)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(target))!);
            File.WriteAllBytes(target, file.Content.Span);
        }

        terminal.Error.WriteLine(
            extension == "" ? $"Wrote {targets.Count} tables to {path}" : $"Wrote {string.Join(", ", targets.Select(t => t.Path))}"
        );
        return targets.ConvertAll(target => target.Path);
    }

    private static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static string ExtensionOf(string path) => Directory.Exists(path) ? "" : Path.GetExtension(path).ToLowerInvariant();

    private static ExportFormat? FormatOf(string path) =>
        ExtensionOf(path) switch
        {
            ".xlsx" => ExportFormat.Xlsx,
            ".json" => ExportFormat.Json,
            ".geojson" => ExportFormat.Geojson,
            ".gpkg" => ExportFormat.Gpkg,
            ".dss" => ExportFormat.Opendss,
            "" or ".csv" or ".zip" => ExportFormat.Csv,
            _ => null,
        };
}
