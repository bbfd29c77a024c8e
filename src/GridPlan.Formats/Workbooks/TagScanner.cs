using System.Buffers;
using GridPlan.Formats.Files;

namespace GridPlan.Formats.Workbooks;

/// <summary>
/// Goes over the start tags of a part as bytes, several times faster than an XML reader. It serves to look ahead, for the count
/// of rows and for what is saved after them, and never to read a value.
/// </summary>
internal static class TagScanner
{
    private const int LongestName = 64;

    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n/>"u8);

    /// <param name="visit">Takes a tag's name without its prefix, and returns whether to go on.</param>
    /// <returns>False for a part in UTF-16, whose tags cannot be seen this way.</returns>
    public static bool Scan(SetFile part, Func<ReadOnlySpan<byte>, bool> visit)
    {
        using var stream = part.OpenUnchecked();
        var buffer = new byte[1 << 16];
        var kept = 0;
        for (var isFirst = true; ; isFirst = false)
        {
            var length = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            if (isFirst && buffer.AsSpan(0, Math.Min(length, 4)).Contains((byte)0))
                return false;

            // A tag that starts near the end waits for the next round.
            var isLast = length < buffer.Length;
            var end = isLast ? length : length - LongestName;
            for (var at = 0; buffer.AsSpan(at, end - at).IndexOf((byte)'<') is var next and >= 0;)
            {
                at += next + 1;
                if (at == length || buffer[at] == '/')
                    continue;
                var name = buffer.AsSpan(at, Math.Min(LongestName, length - at));
                name = name[..Math.Max(0, name.IndexOfAny(NameEnds))];
                if (!visit(name[(name.IndexOf((byte)':') + 1)..]))
                    return true;
            }

            if (isLast)
                return true;
            buffer.AsSpan(end).CopyTo(buffer);
            kept = LongestName;
        }
    }
}
