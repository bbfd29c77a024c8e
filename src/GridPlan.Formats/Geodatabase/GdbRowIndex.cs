using System.Buffers.Binary;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;

namespace GridPlan.Formats.Geodatabase;

/// <summary>A <c>.gdbtablx</c> file: where each row starts in its table. A deleted row stays in the table, and only this tells.</summary>
internal static class GdbRowIndex
{
    private const int RowsPerBlock = 1024;
    private const int MaxRows = 50_000_000;

    /// <summary>In the order in which the rows lie in the table, which edits make differ from that of their ids.</summary>
    public static (long[] Starts, int[] ObjectIds) Read(SetFile file, GdbSchema schema, long tableBytes)
    {
        if (schema.RowCount > MaxRows)
            throw ImportLimits.Exceeded(file.Name, $"A table has more than {MaxRows:N0} rows.");
        using var reader = new ForwardReader(file);
        var header = reader.Cursor(16);
        header.Take(4);
        var blocks = header.Int32();
        header.Take(4);
        var width = header.Int32();
        var slots = (long)blocks * RowsPerBlock;
        if (width is < 4 or > 6 || slots is < 0 or > int.MaxValue || slots * width > reader.Remaining)
            throw new InvalidDataException("Its index of rows is cut short");
        if (schema.RowCount < 0 || schema.RowCount > Math.Min(slots, tableBytes / 4))
            throw new InvalidDataException("Its index lacks rows");

        var (starts, ids) = (new long[schema.RowCount], new int[schema.RowCount]);
        var found = 0;
        Span<byte> wide = stackalloc byte[8];
        for (var slot = 0; slot < slots; slot++)
        {
            reader.Read(width).Span.CopyTo(wide);
            if (BinaryPrimitives.ReadInt64LittleEndian(wide) is not (> 0 and var start))
                continue;
            if (found == starts.Length)
                throw new InvalidDataException("Its index has more rows than the table");
            starts[found] = start;
            ids[found++] = slot + 1;
        }

        if (found < starts.Length)
            throw new InvalidDataException("Its index lacks rows");
        if (schema.Version == 3 && blocks > 0)
            SkipAbsentBlocks(reader, blocks, ids);
        Array.Sort(starts, ids);
        return (starts, ids);
    }

    /// <summary>A block without any row may be left out of the file. A bit for each block then says which are there.</summary>
    private static void SkipAbsentBlocks(ForwardReader reader, int blocks, int[] ids)
    {
        var trailer = reader.Cursor(16);
        var (words, allBlocks) = (trailer.Int32(), trailer.Int32());
        if (words == 0)
            return;
        if (allBlocks is < 0 or >= int.MaxValue / RowsPerBlock)
            throw new InvalidDataException("Its index has too many blocks");
        var bits = reader.Read((allBlocks + 7) / 8).ToArray();
        var present = Enumerable.Range(0, allBlocks).Where(block => (bits[block >> 3] & (1 << (block & 7))) != 0).ToList();
        if (present.Count != blocks)
            throw new InvalidDataException("Its index miscounts its blocks");
        for (var row = 0; row < ids.Length; row++)
            ids[row] = present[(ids[row] - 1) / RowsPerBlock] * RowsPerBlock + (ids[row] - 1) % RowsPerBlock + 1;
    }
}
