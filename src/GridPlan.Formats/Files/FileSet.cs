using System.IO.Compression;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Zip;

namespace GridPlan.Formats.Files;

internal enum FileOrigin
{
    /// <summary>One file on the user's disk.</summary>
    Disk,
    Folder,
    Zip,

    /// <summary>One or more files in memory.</summary>
    Upload,
}

/// <summary>The files of one import: a file, a folder, a zip or an upload. A format reaches files through this alone.</summary>
internal sealed class FileSet : IDisposable
{
    private const int BytesSniffed = 8192;
    private const int DeepestSubfolder = 4;
    private const int MostDescendants = 100_000;

    private readonly Dictionary<Type, IDisposable> _kept = [];
    private readonly Lazy<ILookup<string, SetFile>> _byPath;

    private FileSet(string name, FileOrigin origin, IReadOnlyList<SetFile> files)
    {
        Name = name;
        Origin = origin;
        Files = files;
        _byPath = new(() => files.ToLookup(file => Normalise(file.Path), StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>The name in messages.</summary>
    public string Name { get; }

    public FileOrigin Origin { get; }

    /// <summary>A folder's own files, without those of subfolders but geodatabases; every file of a zip or an upload.</summary>
    public IReadOnlyList<SetFile> Files { get; }

    /// <summary>The one file that the user gave; null for a folder, a zip and several files.</summary>
    public SetFile? Single => Origin is FileOrigin.Disk or FileOrigin.Upload && Files is [var only] ? only : null;

    /// <summary>That of the single file, else empty.</summary>
    public string Extension => Single?.Extension ?? "";

    public static FileSet FromPath(string path)
    {
        if (File.Exists(path))
            return FromOne(SetFile.OnDisk(path), FileOrigin.Disk);
        if (!Directory.Exists(path))
            throw new Place(path).Refuse("There is no such file or folder.", "Check the path.");
        var files = Directory.EnumerateDirectories(path, "*.gdb").Prepend(path).SelectMany(Directory.EnumerateFiles);
        return new(path, FileOrigin.Folder, [.. files.Order(StringComparer.Ordinal).Select(SetFile.OnDisk)]);
    }

    public static FileSet FromUpload(IReadOnlyList<InputFile> files)
    {
        if (files.Count == 0)
            throw new Model.InvalidInputException("There is no file to read.", "Give one file, or a set of CSV tables.");
        ImportLimits.RequireSize(files[0].Name, files.Sum(file => (long)file.Content.Length));
        return files is [var only]
            ? FromOne(SetFile.InMemory(only), FileOrigin.Upload)
            : new(files[0].Name, FileOrigin.Upload, [.. files.Select(SetFile.InMemory)]);
    }

    /// <summary>The files, with those of a folder's nearer subfolders. It stops at a number that no model needs.</summary>
    public IEnumerable<SetFile> Descendants() =>
        Origin == FileOrigin.Folder
            ? Directory
                .EnumerateFiles(Name, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestSubfolder })
                .Take(MostDescendants)
                .Order(StringComparer.Ordinal)
                .Select(SetFile.OnDisk)
            : Files;

    /// <summary>The start of the single file as text, good enough to tell its format by; else empty.</summary>
    public string PeekStart() => Single is { } file ? TextDecoding.Peek(file.Load(), BytesSniffed).TrimStart() : "";

    /// <summary>For a format that is one file.</summary>
    public InputFile LoadSingle() => Single!.Load();

    /// <summary>Holds the limit on size for these files together, before any is read.</summary>
    public List<InputFile> Load(IReadOnlyList<SetFile> files)
    {
        ImportLimits.RequireSize(Name, files.Sum(file => file.Length));
        return [.. files.Select(file => file.Load())];
    }

    /// <summary>
    /// The file that another names, in any case and with either kind of slash; null if there is none. A zip or an upload
    /// reaches only its own files. A file on the user's own disk reaches its neighbours, <c>../</c> included.
    /// </summary>
    /// <param name="from">The file that holds the reference; null for the top of a zip, an upload or a folder.</param>
    public SetFile? Find(string reference, SetFile? from = null)
    {
        reference = reference.Replace('\\', '/');
        var start = from?.Path ?? (Origin == FileOrigin.Folder ? Name + "/" : Single?.Path ?? "").Replace('\\', '/');
        var path = reference.StartsWith('/') ? reference : start[..(start.LastIndexOf('/') + 1)] + reference;
        if (Origin is FileOrigin.Disk or FileOrigin.Folder)
            return DiskPaths.FindIgnoringCase(path) is { } found ? SetFile.OnDisk(found) : null;
        var wanted = Normalise(path);
        return _byPath.Value[wanted].OrderByDescending(file => file.Path == wanted).FirstOrDefault();
    }

    /// <summary>What several formats need in order to recognise the input, such as parsed JSON, is made once.</summary>
    public T Keep<T>(Func<T> make)
        where T : IDisposable
    {
        if (!_kept.TryGetValue(typeof(T), out var kept))
            _kept[typeof(T)] = kept = make();
        return (T)kept;
    }

    public void Dispose()
    {
        foreach (var kept in _kept.Values)
            kept.Dispose();
    }

    private static FileSet FromOne(SetFile file, FileOrigin origin)
    {
        if (!ZipPackage.Recognises(file.Head()))
            return new(file.Name, origin, [file]);
        var archive = ZipPackage.Open(file);
        var entries = archive.Entries.Where(entry => entry.Name != "").Select(entry => SetFile.InZip(entry, file.Name));
        var files = new FileSet(file.Name, FileOrigin.Zip, [.. entries]);
        files.Keep<ZipArchive>(() => archive);
        return files;
    }

    /// <summary>A path that climbs above the top keeps its dots, and so names none of the files inside.</summary>
    private static string Normalise(string path)
    {
        var steps = new List<string>();
        foreach (var step in path.Split('/').Where(step => step is not ("" or ".")))
        {
            if (step == ".." && steps is [.., not ".."])
                steps.RemoveAt(steps.Count - 1);
            else
                steps.Add(step);
        }

        return string.Join('/', steps);
    }
}
