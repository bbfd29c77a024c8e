using System.IO.Compression;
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

    public static bool Recognises(InputFile file) => file.Content.Span is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>Goes by the declared sizes, past which an entry's stream gives nothing.</summary>
    public static ZipArchive Open(InputFile file)
    {
        var archive = ReadDirectory(file);
        var unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (archive.Entries.Count > MaxEntries)
            throw ImportLimits.Exceeded(file.Name, $"The file packs more than {MaxEntries:N0} parts.");
        if (unpacked > ImportLimits.MaxUnpackedBytes || unpacked > RatioFreeBytes + (double)MaxRatio * file.Content.Length)
        {
            throw ImportLimits.Exceeded(
                file.Name,
                $"The file unpacks to {unpacked:N0} bytes; "
                    + $"the limits are {ImportLimits.MaxUnpackedBytes >> 20} MiB and {MaxRatio} times its size."
            );
        }

        return archive;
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

    private static ZipArchive ReadDirectory(InputFile file)
    {
        try
        {
            var archive = new ZipArchive(file.OpenRead(), ZipArchiveMode.Read);
            _ = archive.Entries;
            return archive;
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            throw Damaged(file.Name, exception);
        }
    }
}
