using System.Buffers.Binary;

namespace GridPlan.Formats.Gis.Layers;

/// <summary>Reads binary values in order. Whatever runs past the end throws <see cref="InvalidDataException"/>.</summary>
internal ref struct ByteCursor(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Position { get; private set; }

    public bool IsBigEndian { get; set; }

    public readonly int Remaining => _bytes.Length - Position;

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > Remaining)
            throw new InvalidDataException("A record ends early");
        Position += (int)count;
        return _bytes.Slice(Position - (int)count, (int)count);
    }

    /// <summary>A count that the file states, held to what the remaining bytes could contain before anything is allocated for it.</summary>
    public readonly int Bounded(long count, int leastBytesEach) =>
        count >= 0 && count <= Remaining / leastBytesEach ? (int)count : throw new InvalidDataException("A count exceeds its record");

    public byte Byte() => Take(1)[0];

    public ushort UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public int Int32() => IsBigEndian ? BinaryPrimitives.ReadInt32BigEndian(Take(4)) : BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public long Int64() => IsBigEndian ? BinaryPrimitives.ReadInt64BigEndian(Take(8)) : BinaryPrimitives.ReadInt64LittleEndian(Take(8));

    public double Double() => BitConverter.Int64BitsToDouble(Int64());

    /// <summary>Seven bits a byte, the lowest first; the top bit says that more follow.</summary>
    public long VarUnsigned()
    {
        long value = 0;
        for (var shift = 0; shift < 63; shift += 7)
        {
            var next = Byte();
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }

        throw new InvalidDataException("A number is too long");
    }

    /// <summary>As <see cref="VarUnsigned"/>, but the first byte gives its seventh bit to the sign.</summary>
    public long VarSigned()
    {
        var first = Byte();
        var size = (first & 0x3FL) | (first < 0x80 ? 0 : VarUnsigned() << 6);
        return (first & 0x40) == 0 ? size : -size;
    }
}
