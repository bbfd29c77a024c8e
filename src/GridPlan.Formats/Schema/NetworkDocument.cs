using System.Collections.Immutable;
using GridPlan.Formats.Reading;
using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Formats.Schema;

/// <summary>A network as a set of tables.</summary>
internal static class NetworkDocument
{
    private static readonly ElementTable[] All = [.. ElementTypes.OfNetwork.Select(type => new ElementTable(type))];

    public static ElementTable Buses { get; } = All.Single(table => table.Type == BusType.Instance);

    public static ElementTable Lines { get; } = All.Single(table => table.Type == LineType.Instance);

    public static DocumentSchema Schema { get; } =
        new(
            ImportKind.Network,
            [Buses.Schema, Lines.Schema],
            [.. All.Except([Buses, Lines]).Select(table => table.Schema), DamageTable.Schema],
            (source, log) => Read(Buses.ReadAll(source), source, log)
        );

    public static TableData[] Tables(Network network) =>
        [
            .. All.Select(table => table.Data(network.Parts[table.Type])),
            new(DamageTable.Schema, DamageTable.Values(network.Assumptions.DamageCurves)),
        ];

    public static Network Read(IEnumerable<object> buses, ITableSource source, ImportLog log)
    {
        var parts = NetworkParts.Empty;
        foreach (var table in All)
            parts = parts.With(table.Type, table == Buses ? buses : table.ReadAll(source));
        parts = parts.With(parts.Of<Assumptions>()[0] with { DamageCurves = DamageTable.Read(source.Rows(DamageTable.Schema)) });
        return log.Build(() => new Network(parts), SuggestBus(parts.Of<Bus>(), parts.Of<Line>()));
    }

    /// <summary>A spreadsheet drops the zeros of 007 in one table and not in the other, and people vary case and spacing.</summary>
    private static Func<InputProblem, string?> SuggestBus(ImmutableArray<Bus> buses, ImmutableArray<Line> lines)
    {
        var alike = new Lazy<ILookup<string, string>>(() => buses.ToLookup(bus => Bare(bus.Id), bus => bus.Id));
        return problem =>
        {
            if (problem is not { ElementKind: "line", Field: "from" or "to", ElementIndex: { } index })
                return null;
            var id = problem.Field == "from" ? lines[index].From : lines[index].To;
            var similar = alike.Value[Bare(id)];
            return similar.Any() && !similar.Contains(id)
                ? $"Did you mean {Spelling.Quote(similar.First())}? Ids are text and must match exactly."
                : null;
        };

        static string Bare(string id) => Spelling.Fold(id).TrimStart('0');
    }
}
