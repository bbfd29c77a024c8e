using System.IO.Compression;
using GridPlan.Formats.Files;
using GridPlan.Formats.Geodatabase;
using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.Zip;

/// <summary>A zip file: a workbook, or CSV tables that travel together. Nothing is ever unpacked to disk.</summary>
internal static class ZipPackage
{
    private const int MaxEntries = 10_000;

    // Sheets pack about tenfold and never a few hundredfold, which only a long run of one pattern reaches.
    private const int MaxRatio = 300;
    private const int RatioFreeBytes = 4 << 20;

    // A geodatabase's tables are streamed, so only the time that unpacking takes bounds them.
    private const long MaxStreamedUploadBytes = 4L << 30;
    private const long MaxStreamedDiskBytes = 128L << 30;

    public static bool Recognises(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>Goes by the declared sizes, past which an entry's stream gives nothing.</summary>
    public static ZipArchive Open(SetFile file)
    {
        var archive = ReadDirectory(file);
        var unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        var isGeodatabase = archive.Entries.Any(entry => entry.Name.Equals(GdbLayer.CatalogueName, StringComparison.OrdinalIgnoreCase));
        var limit =
            !isGeodatabase ? ImportLimits.MaxUnpackedBytes
            : file.DiskPath is null ? MaxStreamedUploadBytes
            : MaxStreamedDiskBytes;
        var fault =
            archive.Entries.Count > MaxEntries ? $"The file packs more than {MaxEntries:N0} parts."
            : unpacked > limit
            || unpacked > RatioFreeBytes + (double)MaxRatio * (file.DiskPath is null ? file.Load().Content.Length : file.Length)
                ? $"The file unpacks to {unpacked:N0} bytes; the limits are {limit >> 20} MiB and {MaxRatio} times its size."
            : null;
        if (fault is null)
            return archive;
        archive.Dispose();
        throw ImportLimits.Exceeded(file.Name, fault);
    }

    /// <summary>Unpacking does not notice damage by itself, and a changed digit would be a wrong number.</summary>
    public static void RequireChecksum(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var crc = new System.IO.Hashing.Crc32();
        crc.Append(stream);
        if (crc.GetCurrentHashAsUInt32() != entry.Crc32)
            throw new InvalidDataException($"The checksum of {entry.FullName} is wrong.");
    }

    public static bool IsDamage(Exception exception) =>
        exception is InvalidDataException or IOException or NotSupportedException or System.Xml.XmlException;

    public static InvalidInputException Damaged(string name, Exception cause) =>
        new Place(name).Refuse($"The file is damaged: {Spelling.Quote(cause.Message)}.", "Save it again.");

    public static byte[] Pack(IEnumerable<OutputFile> files)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var file in files)
            {
                using var entry = archive.CreateEntry(file.Name).Open();
                entry.Write(file.Content.Span);
            }
        }

        return stream.ToArray();
    }

    private static ZipArchive ReadDirectory(SetFile file)
    {
        var stream = file.Open();
        try
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read);
            _ = archive.Entries;
            return archive;
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            stream.Dispose();
            throw Damaged(file.Name, exception);
        }
    }
}
