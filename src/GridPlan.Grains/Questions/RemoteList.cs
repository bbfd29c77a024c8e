using System.Collections;

namespace GridPlan.Grains.Questions;

/// <summary>A long list that is still with the grain that computed it. Reading it as a plain list fails, and never gives a part.</summary>
/// <param name="fetch">The rows from the start of a page: those of that page, or all that are left.</param>
internal sealed class RemoteList<TRow>(int count, int rowsPerPage, Func<int, Task<IEnumerable<TRow>>> fetch) : IReadOnlyList<TRow>
{
    public int Count => count;

    public TRow this[int index] => throw NotHere();

    /// <summary>Fetches only the pages that hold the rows.</summary>
    public async Task<IReadOnlyList<TRow>> FetchAsync(int skip, int take)
    {
        var wanted = Math.Clamp(count - skip, 0, take);
        var rows = new List<TRow>(wanted);
        while (rows.Count < wanted)
        {
            var next = skip + rows.Count;
            rows.AddRange((await fetch(next / rowsPerPage)).Skip(next % rowsPerPage).Take(wanted - rows.Count));
            if (skip + rows.Count == next)
                throw new InvalidOperationException($"A list of {count} rows ends at row {next}.");
        }

        return rows;
    }

    public IEnumerator<TRow> GetEnumerator() => throw NotHere();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static InvalidOperationException NotHere() => new($"The list must be read with {nameof(ListSlices.SliceAsync)}.");
}

internal static class ListSlices
{
    /// <summary>Some rows of a list, whether it is here or with its grain.</summary>
    public static ValueTask<IReadOnlyList<TRow>> SliceAsync<TRow>(this IReadOnlyList<TRow> rows, int skip, int take) =>
        rows switch
        {
            RemoteList<TRow> remote => new(remote.FetchAsync(skip, take)),
            _ when skip == 0 && take >= rows.Count => new(rows),
            _ => new([.. rows.Skip(skip).Take(take)]),
        };
}
