using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Writes a finished sketch as the model's elements, each with an id of its own.</summary>
internal sealed class SketchElements(Sketch sketch, Supply supply, Place input, ImportLog log)
{
    private const int MostSitesNamed = 5;

    private readonly NetworkDraft _draft = new(log);
    private readonly string[] _busIds = new string[sketch.Nodes.Count];
    private readonly Dictionary<(string Kind, string Id), int> _uses = [];

    public Network Build(Assumptions assumptions, HashSet<string>? onlyFeeders)
    {
        var (heads, strays) = supply.Feeders(onlyFeeders);
        var nodes = sketch.Nodes.FindAll(node => node.Edges.Count > 0);
        var unnamed = 0;
        foreach (var node in nodes.Where(node => node.Name is not null))
            _busIds[node.Index] = Unique("bus", node.Name!);
        foreach (var node in nodes.Where(node => node.Name is null))
            _busIds[node.Index] = Unique("bus", node.Source?.Values.Id ?? $"n{++unnamed}");
        nodes.ForEach(AddBus);

        if (strays.Count > 0)
            log.Warn(input, $"Lines are fed by another feeder than the one they name ({strays.Count:N0}): {Spelling.List(strays)}.");
        foreach (var edge in sketch.Edges)
            AddLine(edge, heads.Contains(edge));
        return _draft.Build(assumptions);
    }

    private static double? Tidy(double? value) => value is { } number ? Math.Round(number, 9) : null;

    private static double? Sum(List<DrawnSite> sites, Func<DrawnSite, double?> value) =>
        sites.Exists(site => value(site) is not null) ? Tidy(sites.Sum(value)) : null;

    private static double? MeanPerCustomer(List<DrawnSite> loads, Func<DrawnSite, double?> value) =>
        loads.Where(load => value(load) is not null).Sum(load => load.Customers) is > 0 and var customers
            ? Tidy(loads.Sum(load => value(load) * load.Customers) / customers)
            : null;

    /// <summary>The pieces of a split line, and features that share an id, go on with <c>#2</c>.</summary>
    private string Unique(string kind, string id)
    {
        var unique = id;
        while (!_uses.TryAdd((kind, unique), 1))
            unique = $"{id}#{++_uses[(kind, id)]}";
        return unique;
    }

    private void AddBus(Node node)
    {
        var id = _busIds[node.Index];
        var position = node.At is { } at ? sketch.Ground.Round(at) : ((double X, double Y)?)null;
        var bus = (node.Source?.Values ?? new() { Id = id }) with { Id = id, X = position?.X, Y = position?.Y };
        if (node.Sites?.FindAll(site => site.Kind == SiteKind.Load) is [_, ..] loads)
        {
            bus = bus with
            {
                Name = bus.Name ?? string.Join(", ", loads.Take(MostSitesNamed).Select(load => load.Id)),
                PKw = Sum(loads, load => load.PKw),
                QKvar = Sum(loads, load => load.QKvar),
                Customers = Sum(loads, load => load.Customers),
                CustomerClass = loads.MaxBy(load => load.PKw ?? 0)!.CustomerClass,
                RecordedSaidiHours = MeanPerCustomer(loads, load => load.RecordedSaidiHours),
                RecordedSaifi = MeanPerCustomer(loads, load => load.RecordedSaifi),
            };
        }

        _draft.Add(bus, input);
        foreach (var site in node.Sites ?? [])
        {
            if (site.Kind == SiteKind.Generator)
                _draft.Add(
                    new Generator
                    {
                        Id = Unique("generator", site.Id),
                        Bus = id,
                        PKw = Tidy(site.PKw) ?? 0,
                        QKvar = site.QKvar,
                    },
                    input
                );
            else if (site.Kind == SiteKind.Capacitor)
                _draft.Add(
                    new Shunt
                    {
                        Id = Unique("shunt", site.Id),
                        Bus = id,
                        CapacitorKvar = site.QKvar,
                    },
                    input
                );
        }
    }

    private void AddLine(Edge edge, bool startsFeeder)
    {
        var values = edge.Values;
        var line = values with
        {
            Id = Unique("line", values.Id),
            From = _busIds[edge.From.Index],
            To = _busIds[edge.To.Index],
            LengthKm = Tidy(values.LengthKm),
            ROhm = Tidy(values.ROhm),
            XOhm = Tidy(values.XOhm),
            Feeder = startsFeeder ? values.Feeder : null,
            Route = RouteOf(edge),
        };
        _draft.Add(line, input);
        if (edge.Link?.SetPu is { } setPu)
            _draft.Add(
                new Regulator
                {
                    Id = line.Id,
                    Line = line.Id,
                    Bus = _busIds[supply.FarEndOf(edge).Index],
                    SetPu = setPu,
                },
                input
            );
    }

    /// <summary>An end within the tolerance of its bus moves there. Null for a line that is then straight from bus to bus.</summary>
    private string? RouteOf(Edge edge)
    {
        if (edge.Path is not { } path)
            return null;
        var (start, end) = (Snap(path[0], edge.From), Snap(path[^1], edge.To));
        if (path.Length == 2 && start == edge.From.At && end == edge.To.At)
            return null;
        return LineRoute.Format(path[1..^1].Prepend(start).Append(end).Select(sketch.Ground.Round));

        Vertex Snap(Vertex drawn, Node node) =>
            node.At is { } at && (at == drawn || sketch.Ground.Metres(drawn, at) <= 2 * sketch.ToleranceMetres) ? at : drawn;
    }
}
