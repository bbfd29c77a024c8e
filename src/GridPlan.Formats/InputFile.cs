using System.Runtime.InteropServices;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats;

/// <summary>A file to import.</summary>
/// <param name="Name">Tells the format by its extension and the table by its stem, and names the file in messages.</param>
/// <param name="Content">The bytes as they were saved.</param>
public sealed record InputFile(string Name, ReadOnlyMemory<byte> Content)
{
    /// <summary>Reads one file, or those files of a folder that belong to its format, such as CSV tables.</summary>
    public static IReadOnlyList<InputFile> Load(string fileOrFolder)
    {
        // A shapefile is nothing without its companions.
        if (File.Exists(fileOrFolder) && !fileOrFolder.EndsWith(".shp", StringComparison.OrdinalIgnoreCase))
            return [SetFile.OnDisk(fileOrFolder).Load()];
        using var folder = FileSet.FromPath(fileOrFolder);
        var format = FormatCatalogue.Detect(folder, new ImportLog(new()));
        return folder.Load([.. format.FilesOf(folder)]);
    }

    internal MemoryStream OpenRead()
    {
        var bytes = MemoryMarshal.TryGetArray(Content, out var segment) ? segment : Content.ToArray();
        return new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);
    }
}
