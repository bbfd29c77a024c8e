using System.Buffers.Binary;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Xls;

/// <summary>ExcelDataReader gives an error as an empty cell and believes every formula. The workbook's records tell the rest.</summary>
internal static class UnusableCells
{
    private const int Formula = 0x06,
        End = 0x0A,
        Password = 0x2F,
        Uncalculated = 0x5E,
        SheetEntry = 0x85,
        FlagOrError = 0x205,
        Begin = 0x809;

    /// <summary>For each worksheet in order, its unusable cells by row and position, both from 0. Null if it has a password.</summary>
    public static List<Dictionary<(int Row, int Position), Cell>>? Find(byte[] workbook)
    {
        var starts = new List<int>();
        foreach (var (id, data) in Records(workbook, 0))
        {
            if (id == Password)
                return null;
            if (id == SheetEntry && data[5] == 0)
                starts.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
        }

        return starts.Distinct().Count() == starts.Count && starts.Count <= 10_000
            ? starts.ConvertAll(start => InSheet(workbook, start))
            : throw new InvalidDataException("Its list of sheets is broken");
    }

    private static Dictionary<(int, int), Cell> InSheet(byte[] workbook, int start)
    {
        var cells = new Dictionary<(int, int), Cell>();
        var isStale = false;
        foreach (var (id, data) in Records(workbook, start))
        {
            isStale |= id == Uncalculated;

            // A formula's result is a number unless its last two bytes are all ones. Then its first byte is 2 for an error.
            var isError = (id == FlagOrError && data[7] == 1) || (id == Formula && data[6] == 2 && data[12] == 0xFF && data[13] == 0xFF);
            if (isError || (id == Formula && isStale))
                cells[(Short(data), Short(data[2..]))] = Cell.Unusable(
                    isError ? "an error" : "a formula whose saved value is marked as stale"
                );
        }

        return cells;
    }

    /// <summary>The records from one Begin to its End, past those of the charts nested in it.</summary>
    private static IEnumerable<(int Id, ArraySegment<byte> Data)> Records(byte[] workbook, int at)
    {
        var depth = 0;
        do
        {
            var id = Short(workbook.AsSpan(at));
            var data = new ArraySegment<byte>(workbook, at + 4, Short(workbook.AsSpan(at + 2)));
            depth +=
                id == Begin ? 1
                : id == End ? -1
                : 0;
            if (depth == 1)
                yield return (id, data);
            at += 4 + data.Count;
        } while (depth > 0);
    }

    private static int Short(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);
}
