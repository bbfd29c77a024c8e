namespace GridPlan.Formats.Tables;

/// <summary>Rows count from 1 and positions from 0; both ends are included.</summary>
internal readonly record struct CellRange(int FirstRow, int LastRow, int FirstPosition, int LastPosition);

/// <summary>A merged cell is saved in its first place alone, and holds for all that it covers.</summary>
internal static class MergedCells
{
    /// <param name="spreadText">Whether text also fills the columns to its right, as a title does and a remark must not.</param>
    public static IEnumerable<SheetRow> Fill(Sheet sheet, bool spreadText) =>
        sheet.ReadMerges().Count == 0 ? sheet.Rows() : Filled(sheet, spreadText);

    private static IEnumerable<SheetRow> Filled(Sheet sheet, bool spreadText)
    {
        var startingAt = sheet.ReadMerges().DistinctBy(range => (range.FirstRow, range.FirstPosition)).ToLookup(range => range.FirstRow);
        var covered = new Dictionary<int, (Cell Cell, int LastRow)>();
        foreach (var row in sheet.Rows())
        {
            var reached = -1;
            foreach (var range in startingAt[row.Number].OrderBy(range => range.FirstPosition))
            {
                if (range.FirstPosition <= reached || row[range.FirstPosition] is not { IsEmpty: false } first)
                    continue;
                var copy = first with { Text = first.ToString().AsMemory(), IsRepeated = true };
                reached = Math.Min(
                    spreadText || first.Kind == CellKind.Number ? range.LastPosition : range.FirstPosition,
                    ImportLimits.MaxColumns - 1
                );
                for (var position = range.FirstPosition; position <= reached; position++)
                    covered[position] = (copy, range.LastRow);
            }

            foreach (var (position, (cell, lastRow)) in covered)
            {
                if (row.Number > lastRow)
                    covered.Remove(position);
                else if (row[position].IsEmpty)
                    row.Set(position, cell, sheet.File);
            }

            row.Filled.Sort();
            yield return row;
        }
    }
}
