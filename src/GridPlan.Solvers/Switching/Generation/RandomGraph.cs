namespace GridPlan.Solvers.Switching.Generation;

/// <summary>A connected graph in the plane, with a given number of links beyond a spanning tree and no two links alike.</summary>
internal sealed class RandomGraph
{
    private const double ClusterFieldKm = 2;
    private const double ClusterKm = 0.1;
    private const double ShareOfLinksWithinClusters = 0.8;
    private const double WaxmanDecayKm = 0.3;

    private readonly GeneratedTopology _topology;
    private readonly Random _random;
    private readonly int _clusters;
    private readonly HashSet<(int, int)> _linked = [];

    public RandomGraph(GeneratedTopology topology, int nodes, int extraLinks, Random random)
    {
        _topology = topology;
        _random = random;
        _clusters = (int)Math.Sqrt(nodes);
        Points = new (double, double)[nodes];
        for (var node = 0; node < nodes; node++)
            Points[node] = DrawPoint(node);

        for (var node = 1; node < nodes; node++)
        {
            while (Links.Count < node)
                TryLink(node, PartnerBefore(node, withinCluster: true));
        }

        while (Links.Count < nodes - 1 + extraLinks)
        {
            // The later of two draws, so that every pair is as likely as any other.
            var node = Math.Max(random.Next(1, nodes), random.Next(nodes));
            TryLink(node, PartnerBefore(node, withinCluster: random.NextDouble() < ShareOfLinksWithinClusters));
        }
    }

    public (double XKm, double YKm)[] Points { get; }

    public List<(int From, int To)> Links { get; } = [];

    public double DistanceKm(int from, int to) => double.Hypot(Points[from].XKm - Points[to].XKm, Points[from].YKm - Points[to].YKm);

    /// <summary>In a hierarchy the first nodes are the hubs, and node n lies beside hub n modulo their number.</summary>
    private (double, double) DrawPoint(int node)
    {
        var (x, y) = (_random.NextDouble(), _random.NextDouble());
        if (_topology != GeneratedTopology.Hierarchical)
            return (x, y);
        if (node < _clusters)
            return (x * ClusterFieldKm, y * ClusterFieldKm);
        var hub = Points[node % _clusters];
        return (hub.XKm + (x - 0.5) * ClusterKm, hub.YKm + (y - 0.5) * ClusterKm);
    }

    private int PartnerBefore(int node, bool withinCluster) =>
        _topology == GeneratedTopology.Hierarchical && withinCluster && node >= _clusters
            ? node % _clusters + _clusters * _random.Next(node / _clusters)
            : _random.Next(node);

    private void TryLink(int node, int partner)
    {
        if (_topology == GeneratedTopology.Waxman && _random.NextDouble() > Math.Exp(-DistanceKm(node, partner) / WaxmanDecayKm))
            return;
        if (_linked.Add((partner, node)))
            Links.Add((partner, node));
    }
}
