using GridPlan.Formats.Files;

namespace GridPlan.Formats.Gis.Layers;

/// <summary>Reads a file from front to back, which is all that an entry of a zip allows.</summary>
internal sealed class ForwardReader(SetFile file) : IDisposable
{
    private const int MaxRecordBytes = 64 << 20;

    private readonly BufferedStream _stream = new(file.Open(), 1 << 16);
    private byte[] _buffer = new byte[1 << 12];

    public long Position { get; private set; }

    public long Remaining => file.Length - Position;

    /// <summary>The bytes are valid until the next call.</summary>
    public ReadOnlyMemory<byte> Read(long count)
    {
        if (count < 0 || count > Math.Min(Remaining, MaxRecordBytes))
            throw new InvalidDataException("It ends early");
        if (count > _buffer.Length)
            _buffer = new byte[Math.Max(count, 2L * _buffer.Length)];
        if (_stream.ReadAtLeast(_buffer.AsSpan(0, (int)count), (int)count, throwOnEndOfStream: false) < count)
            throw new InvalidDataException("It ends early");
        Position += count;
        return _buffer.AsMemory(0, (int)count);
    }

    public ByteCursor Cursor(long count) => new(Read(count).Span);

    public void SkipTo(long position)
    {
        if (position < Position)
            throw new InvalidDataException("Its records overlap");
        while (Position < position)
            Read(Math.Min(position - Position, _buffer.Length));
    }

    public void Dispose() => _stream.Dispose();
}
