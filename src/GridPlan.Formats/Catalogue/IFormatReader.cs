using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Catalogue;

/// <summary>One format that can be imported. It lives in a folder of its own, and has one line in <see cref="FormatCatalogue"/>.</summary>
internal interface IFormatReader
{
    /// <summary>In lower case, also the name of the format's page in docs/formats.</summary>
    ImportFormat Format { get; }

    /// <summary>The name in help texts and on the drop zone.</summary>
    string Title { get; }

    /// <summary>In lower case, with the dot. The usual one comes first.</summary>
    IReadOnlyList<string> Extensions { get; }

    IReadOnlyList<ImportKind> Kinds => [ImportKind.Network];

    /// <summary>The options that this format heeds, besides <see cref="ImportOptions.Kv"/>.</summary>
    IReadOnlyList<FormatOption> Options { get; }

    /// <summary>Whether the content shows the format. A single file that no format recognises goes by its extension.</summary>
    bool Recognises(FileSet files, ImportLog log);

    /// <summary>The files that a server needs in order to read the same folder.</summary>
    IEnumerable<SetFile> FilesOf(FileSet files) => files.Files.Where(file => Extensions.Contains(file.Extension));

    /// <summary>Gives a model of one of <see cref="Kinds"/>, and logs every conversion and omission.</summary>
    object Read(FileSet files, ImportLog log);
}
