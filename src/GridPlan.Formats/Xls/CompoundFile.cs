using System.Buffers.Binary;
using System.Text;

namespace GridPlan.Formats.Xls;

/// <summary>The container of an .xls file, which keeps its streams as chains of sectors.</summary>
internal sealed class CompoundFile
{
    private const int HeaderBytes = 512;
    private const int TablesInHeader = 109;
    private const int EntryBytes = 128;
    private const int SmallSectorBytes = 64;

    private readonly ReadOnlyMemory<byte> _sectors;
    private readonly int _sectorBytes;
    private readonly uint _smallBelow;
    private readonly List<uint> _next = [];
    private readonly List<uint> _nextSmall;
    private readonly byte[] _directory;

    public CompoundFile(ReadOnlyMemory<byte> file)
    {
        var header = file.Span;
        if (header.Length < HeaderBytes || header[30] is not (9 or 12))
            throw new InvalidDataException("Its header is broken");
        _sectorBytes = 1 << header[30];
        _sectors = file[_sectorBytes..];
        _smallBelow = Number(header, 56);
        var count = (uint)(file.Length / _sectorBytes);

        // The sectors that hold the table of successors are listed in the header, and past 109 of them in a chain of their own.
        var tables = Numbers(header.Slice(76, 4 * TablesInHeader));
        for (var more = Number(header, 68); more < count && tables.Count < count;)
        {
            var numbers = Numbers(Sector(_sectors, more, _sectorBytes));
            tables.AddRange(numbers[..^1]);
            more = numbers[^1];
        }

        foreach (var table in tables.Where(table => table < count).Take((int)Math.Min(Number(header, 44), count / (_sectorBytes / 4) + 2)))
            _next.AddRange(Numbers(Sector(_sectors, table, _sectorBytes)));
        _nextSmall = Numbers(Chain(_sectors, _next, Number(header, 60), _sectorBytes));
        _directory = Chain(_sectors, _next, Number(header, 48), _sectorBytes);
    }

    public static bool Recognises(ReadOnlySpan<byte> file) => file is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Null if there is no stream of that name.</summary>
    public byte[]? ReadStream(string name)
    {
        var wanted = Encoding.Unicode.GetBytes(name + "\0");
        for (var at = 0; at + EntryBytes <= _directory.Length; at += EntryBytes)
        {
            if (!_directory.AsSpan(at).StartsWith(wanted))
                continue;
            var (start, length) = (Number(_directory, at + 116), Number(_directory, at + 120));

            // Short streams are packed into the stream of the first entry.
            var bytes =
                length < _smallBelow
                    ? Chain(Chain(_sectors, _next, Number(_directory, 116), _sectorBytes), _nextSmall, start, SmallSectorBytes)
                    : Chain(_sectors, _next, start, _sectorBytes);
            return length <= bytes.Length ? bytes[..(int)length] : throw new InvalidDataException("It is cut short");
        }

        return null;
    }

    private static byte[] Chain(ReadOnlyMemory<byte> sectors, List<uint> next, uint start, int sectorBytes)
    {
        var bytes = new MemoryStream();
        for (var sector = start; sector < next.Count; sector = next[(int)sector])
        {
            if (bytes.Length > sectors.Length || (long)sector * sectorBytes >= sectors.Length)
                throw new InvalidDataException("Its sectors run in a circle, or past its end");
            bytes.Write(Sector(sectors, sector, sectorBytes));
        }

        return bytes.ToArray();
    }

    private static ReadOnlySpan<byte> Sector(ReadOnlyMemory<byte> sectors, uint number, int sectorBytes) =>
        sectors.Span[((int)number * sectorBytes)..] is var rest && rest.Length > sectorBytes ? rest[..sectorBytes] : rest;

    private static uint Number(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private static List<uint> Numbers(ReadOnlySpan<byte> bytes)
    {
        var numbers = new List<uint>();
        for (var at = 0; at + 4 <= bytes.Length; at += 4)
            numbers.Add(Number(bytes, at));
        return numbers;
    }
}
