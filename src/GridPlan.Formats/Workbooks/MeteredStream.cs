namespace GridPlan.Formats.Workbooks;

/// <summary>An XML reader buffers a whole node, however long. Rationing the bytes that each node may take bounds its memory.</summary>
internal sealed class MeteredStream(Stream inner) : Stream
{
    private const int BytesPerNode = 1 << 20;

    private int _taken;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public void StartNode() => _taken = 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = inner.Read(buffer, offset, count);
        _taken += read;
        return _taken <= BytesPerNode ? read : throw new InvalidDataException("An XML node is over 1 MiB long.");
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
