using System.Globalization;
using GridPlan.Grains.Questions;
using GridPlan.Model;
using HotChocolate.Resolvers;
using HotChocolate.Types.Pagination;

namespace GridPlan.Api.Schema;

/// <summary>Relay connections over lists that only grow at the end, so that a position is a stable cursor.</summary>
internal static class Paging
{
    public const int DefaultPageSize = 100;
    public const int MaxPageSize = 1_000;

    public static Task<Connection<T>> OfAsync<T>(IResolverContext context, IReadOnlyList<T> all) =>
        OfRangeAsync(context, all.Count, all.SliceAsync);

    /// <param name="load">Gets the item at a position from 1. Only the page's items are loaded.</param>
    public static Task<Connection<T>> OfAsync<T>(IResolverContext context, int count, Func<int, Task<T>> load) =>
        OfRangeAsync<T>(context, count, async (skip, take) => await Task.WhenAll(Enumerable.Range(skip + 1, take).Select(load)));

    private static async Task<Connection<T>> OfRangeAsync<T>(
        IResolverContext context,
        int count,
        Func<int, int, ValueTask<IReadOnlyList<T>>> slice
    )
    {
        var first = context.ArgumentValue<int?>("first");
        var last = context.ArgumentValue<int?>("last");
        var start = (Position(context, "after") ?? 0) + 1L;
        long end = Math.Min(count, Position(context, "before") - 1 ?? count);
        if (first is not null || last is null)
            end = Math.Min(end, start + (first ?? DefaultPageSize) - 1);
        if (last is not null)
            start = Math.Max(start, end - last.Value + 1);

        var items = end < start ? [] : await slice((int)start - 1, (int)(end - start + 1));
        var edges = items.Select((item, index) => new Edge<T>(item, (start + index).ToString(CultureInfo.InvariantCulture))).ToArray();
        return new(
            edges,
            new ConnectionPageInfo(end < count, start > 1, edges.FirstOrDefault()?.Cursor, edges.LastOrDefault()?.Cursor),
            count
        );
    }

    private static int? Position(IResolverContext context, string argument) =>
        context.ArgumentValue<string?>(argument) switch
        {
            null => null,
            var cursor when int.TryParse(cursor, NumberStyles.None, CultureInfo.InvariantCulture, out var position) => position,
            _ => throw new InvalidInputException($"'{argument}' is not a cursor of this list.", "Use one from pageInfo or from an edge."),
        };
}
