using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Script;

/// <summary>Finds and decodes the files that a script names, and holds the limits on how much of them is read.</summary>
internal sealed class DssFiles(FileSet files, ImportLog log)
{
    public const int MaxReadings = 10_000;

    private const int LongestPath = 1024;

    private readonly Dictionary<string, string> _texts = [];
    private long _lettersRead;
    private int _readings;

    public List<SetFile> FilesRead { get; } = [];

    public bool AreOnDisk => files.Origin is FileOrigin.Disk or FileOrigin.Folder;

    /// <summary>The same for every path that leads to the file.</summary>
    public string IdentityOf(SetFile file) => AreOnDisk ? Path.GetFullPath(file.Path) : file.Path;

    /// <summary>A file counts each time it is read, so that a few small files cannot call each other for hours.</summary>
    public IEnumerable<(ReadOnlyMemory<char> Text, Place Place)> Rows(SetFile file)
    {
        if (++_readings > MaxReadings)
            throw ImportLimits.Exceeded(file.Name, $"The model reads files more than {MaxReadings:N0} times.");
        ImportLimits.RequireSize(files.Name, _lettersRead + file.Length);
        if (!_texts.TryGetValue(IdentityOf(file), out var text))
        {
            _texts[IdentityOf(file)] = text = TextDecoding.Decode(file.Load(), log);
            FilesRead.Add(file);
        }

        _lettersRead += text.Length;
        return Split(text, file.Name);
    }

    /// <summary>
    /// Tries the name as it stands and with <c>.dss</c>. A path of another machine loses its folders one by one, from the left, until it
    /// names a file.
    /// </summary>
    /// <param name="beside">The files whose folders a relative path may start from, the likeliest first.</param>
    public SetFile? Find(string reference, IReadOnlyList<SetFile> beside)
    {
        if (reference.Length > LongestPath)
            return null;
        var path = reference.Replace('\\', '/');
        for (var tail = path; tail != ""; tail = tail.Contains('/') ? tail[(tail.IndexOf('/') + 1)..] : "")
        {
            foreach (var from in beside)
            {
                if ((files.Find(tail, from) ?? files.Find(tail + ".dss", from)) is not { } found)
                    continue;
                if (tail != path && IdentityOf(found) == IdentityOf(from))
                    continue;
                if (tail != path)
                    log.Conversions.Add($"{Spelling.Quote(reference)} is not there, so {found.Name} was read for it.");
                return found;
            }
        }

        return null;
    }

    private static IEnumerable<(ReadOnlyMemory<char> Text, Place Place)> Split(string text, string file)
    {
        var inComment = false;
        for (int start = 0, row = 1; start < text.Length; row++)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var end ? end : text.Length - start;
            var content = text.AsMemory(start, length).Trim();
            start += length + (text.AsSpan(start + length).StartsWith("\r\n") ? 2 : 1);

            // As in OpenDSS, a block comment takes whole rows.
            inComment |= content.Span.StartsWith("/*");
            if (inComment)
                inComment = !content.Span.Contains("*/", StringComparison.Ordinal);
            else if (!content.IsEmpty)
                yield return (content, new(file, row));
        }
    }
}
