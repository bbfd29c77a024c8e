using System.IO.Compression;
using GridPlan.Formats.Zip;

namespace GridPlan.Formats.Files;

/// <summary>One file of a <see cref="FileSet"/>. Nothing of it is read until a format asks.</summary>
internal sealed class SetFile
{
    private const int SmallBytes = 1 << 20;
    private const int HeadBytes = 64;

    private readonly Func<Stream> _open;
    private InputFile? _loaded;
    private Action? _check;

    private SetFile(string name, string path, long length, Func<Stream> open)
    {
        Name = name;
        Path = path.Replace('\\', '/');
        Length = length;
        _open = open;
    }

    /// <summary>The name in messages.</summary>
    public string Name { get; }

    /// <summary>Where it stands in its zip or upload, or on the disk, with forward slashes.</summary>
    public string Path { get; }

    /// <summary>In lower case, with the dot.</summary>
    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    /// <summary>Zero for a pipe.</summary>
    public long Length { get; }

    /// <summary>For a library that opens files itself. Null in a zip or an upload, and for a pipe.</summary>
    public string? DiskPath { get; private init; }

    /// <summary>Whether it is one of the companions that macOS and office programs put beside a file.</summary>
    public bool IsHidden => System.IO.Path.GetFileName(Path) is ['.', ..] or ['~', ..];

    public static SetFile InMemory(InputFile file) =>
        new(file.Name, file.Name, file.Content.Length, () => file.OpenRead()) { _loaded = file };

    // A spreadsheet program keeps its file open for writing.
    public static SetFile OnDisk(string path) =>
        new(path, path, new FileInfo(path).Length, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
        {
            DiskPath = new FileInfo(path).Length > 0 ? path : null,
        };

    public static SetFile InZip(ZipArchiveEntry entry, string zipName) =>
        new($"{zipName}/{entry.FullName}", entry.FullName, entry.Length, entry.Open) { _check = () => ZipPackage.RequireChecksum(entry) };

    /// <summary>At least the first bytes, without loading a large file.</summary>
    public ReadOnlySpan<byte> Head()
    {
        if (_loaded is not null || Length < SmallBytes)
            return Load().Content.Span;
        using var stream = _open();
        var head = new byte[HeadBytes];
        return head.AsSpan(0, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false));
    }

    /// <summary>For a file that is too large to hold. The caller bounds what it keeps.</summary>
    public Stream Open()
    {
        _check?.Invoke();
        _check = null;
        return OpenUnchecked();
    }

    /// <summary>Without the pass over a zip's entry that verifies it. Only for looking ahead.</summary>
    public Stream OpenUnchecked() => _loaded?.OpenRead() ?? _open();

    /// <summary>Reads the whole file, once.</summary>
    public InputFile Load() => _loaded ??= ReadAll();

    private InputFile ReadAll()
    {
        ImportLimits.RequireSize(Name, Length);
        using var stream = Open();
        var content = new MemoryStream((int)Length);
        var chunk = new byte[1 << 16];

        // A pipe has no length, so the limit is also held while reading.
        for (int read; (read = stream.Read(chunk)) > 0; content.Write(chunk, 0, read))
            ImportLimits.RequireSize(Name, content.Length + read);
        return new InputFile(Name, content.GetBuffer().AsMemory(0, (int)content.Length));
    }
}
