using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>A bus to be.</summary>
internal sealed class Node(int index)
{
    /// <summary>Its position in <see cref="Sketch.Nodes"/>.</summary>
    public int Index => index;

    /// <summary>Null unless a layer's columns name it.</summary>
    public string? Name { get; set; }

    public Vertex? At { get; set; }

    public List<Edge> Edges { get; } = new(2);

    public List<DrawnSite>? Sites { get; set; }

    public DrawnSource? Source { get; set; }

    public bool IsDeadEnd => Edges.Count == 1;

    public bool HasLoad => Sites?.Exists(site => site.PKw > 0 || site.Customers > 0) ?? false;

    public void TakeSitesOf(Node other)
    {
        if (other.Sites is { } sites)
            (Sites ??= []).AddRange(sites);
        other.Sites = null;
    }
}

/// <summary>A line to be: a drawn line, a piece of one, or a switch or regulator.</summary>
internal sealed class Edge(Place place, Line values, Node from, Node to)
{
    public Place Place => place;

    public Line Values { get; set; } = values;

    public Node From { get; set; } = from;

    public Node To { get; set; } = to;

    /// <summary>As drawn, from <see cref="From"/> to <see cref="To"/>. Null for a link, and without geometry.</summary>
    public Vertex[]? Path { get; set; }

    public DrawnLink? Link { get; init; }

    /// <summary>Whether columns, and not the drawing, say what it joins.</summary>
    public bool IsNamed { get; init; }

    /// <summary>The next piece of the same drawn line.</summary>
    public Edge? Next { get; set; }

    public bool IsRemoved { get; set; }

    public bool IsOpen => Values.NormallyOpen;

    public string Id => Values.Id;

    public Vertex? Middle =>
        Path is { } path ? new Shape(ShapeKind.Line, [path[((path.Length - 1) / 2)..(path.Length / 2 + 1)]]).Centre() : Link?.At ?? From.At;

    public Node Across(Node node) => node == From ? To : From;

    public Vertex? DrawnEndAt(Node node) => Path is { } path ? path[node == From ? 0 : ^1] : Link?.At;
}

/// <summary>The graph that the steps of <see cref="DrawnNetwork"/> work on.</summary>
internal sealed class Sketch(Ground ground, double toleranceMetres, RepairLog repairs)
{
    private readonly Dictionary<string, Node> _named = [];
    private readonly List<Edge> _edges = [];

    public Ground Ground => ground;

    public double ToleranceMetres => toleranceMetres;

    public RepairLog Repairs => repairs;

    /// <summary>Those that have lost all their edges stay, and become no buses.</summary>
    public List<Node> Nodes { get; } = [];

    public IEnumerable<Edge> Edges => _edges.Where(edge => !edge.IsRemoved);

    /// <summary>The share of a line's values that a part of its length has.</summary>
    public static Line Share(Line line, double share) =>
        line with
        {
            LengthKm = line.LengthKm * share,
            ROhm = line.ROhm * share,
            XOhm = line.XOhm * share,
            FailureRate = line.FailureRate * share,
        };

    public Node AddNode(Vertex? at)
    {
        Nodes.Add(new(Nodes.Count) { At = at });
        return Nodes[^1];
    }

    public Node? Find(string? name) => name is not null && _named.TryGetValue(name, out var node) && node.Edges.Count > 0 ? node : null;

    public Node Named(string name)
    {
        if (!_named.TryGetValue(name, out var node))
        {
            _named[name] = node = AddNode(null);
            node.Name = name;
        }

        return node;
    }

    public Edge Add(Edge edge)
    {
        _edges.Add(edge);
        edge.From.Edges.Add(edge);
        edge.To.Edges.Add(edge);
        return edge;
    }

    public static void Remove(Edge edge)
    {
        edge.IsRemoved = true;
        edge.From.Edges.Remove(edge);
        edge.To.Edges.Remove(edge);
    }

    public static void Move(Edge edge, Node from, Node to)
    {
        if (edge.To == from)
            edge.To = to;
        else
            edge.From = to;
        from.Edges.Remove(edge);
        to.Edges.Add(edge);
    }

    public static void Merge(Node node, Node into)
    {
        while (node.Edges.Count > 0)
            Move(node.Edges[^1], node, into);
        into.TakeSitesOf(node);
    }

    /// <summary>The edge ends at the node from now on, and a new one goes on from there.</summary>
    public void Split(Edge edge, Foot foot, Node at)
    {
        var path = edge.Path!;
        Vertex[] first = [.. path[..(foot.Leg + 1)], foot.At];
        Vertex[] second =
            foot.At == path[foot.Leg + 1] && foot.Leg + 2 < path.Length ? path[(foot.Leg + 1)..] : [foot.At, .. path[(foot.Leg + 1)..]];
        var share = Math.Min(1, ground.LengthMetres(first) / ground.LengthMetres(path));
        var (end, whole) = (edge.To, edge.Values);
        Move(edge, end, at);
        edge.Path = first;
        edge.Values = Share(whole, share);

        // An open line is open at one place.
        var rest = Share(whole, 1 - share) with { NormallyOpen = false, FromDevice = Device.None };
        edge.Next = Add(
            new(edge.Place, rest, at, end)
            {
                Path = second,
                Next = edge.Next,
                IsNamed = edge.IsNamed,
            }
        );
    }

    /// <summary>The direction in which an edge leaves a node, of length 1. A link has that of the line beyond it.</summary>
    public Vertex Heading(Edge edge, Node node)
    {
        if (edge.Link is not null && edge.Across(node) is var beyond && beyond.Edges.Find(next => next.Link is null) is { } line)
            return Heading(line, beyond);
        if (edge.Path is not { } path)
            return default;
        var start = edge.DrawnEndAt(node)!.Value;
        var ahead = (node == edge.From ? path : Enumerable.Reverse(path)).FirstOrDefault(vertex => !ground.Coincide(start, vertex), start);
        var step = ground.Step(start, ahead);
        var metres = double.Hypot(step.X, step.Y);
        return metres == 0 ? default : new(step.X / metres, step.Y / metres);
    }

    /// <summary>From -1 for two edges that go straight through the node to 1 for two that leave it together.</summary>
    public double Bend(Edge one, Edge other, Node node)
    {
        var (first, second) = (Heading(one, node), Heading(other, node));
        return first.X * second.X + first.Y * second.Y;
    }
}
