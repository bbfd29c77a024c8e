using GridPlan.Formats.Gis.Layers;
using GridPlan.Model.Networks;
using NetTopologySuite.Geometries;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>The point of a path that is nearest to another point.</summary>
/// <param name="Leg">It lies between this vertex and the next.</param>
internal readonly record struct Foot(int Leg, Vertex At, double Metres);

/// <summary>Measures in metres, in coordinates that are either longitude and latitude or metres already.</summary>
internal readonly record struct Ground(bool IsOnEarth)
{
    /// <summary>Points closer than this are one point, written with rounding.</summary>
    public const double SamePointMetres = 0.01;

    public double Metres(Vertex from, Vertex to)
    {
        var step = Step(from, to);
        return double.Hypot(step.X, step.Y);
    }

    public bool Coincide(Vertex one, Vertex other) => one == other || Metres(one, other) <= SamePointMetres;

    public double LengthMetres(Vertex[] path)
    {
        var metres = 0.0;
        for (var leg = 1; leg < path.Length; leg++)
            metres += Metres(path[leg - 1], path[leg]);
        return metres;
    }

    /// <summary>Metres east and north.</summary>
    public Vertex Step(Vertex from, Vertex to)
    {
        var scale = ScaleAt((from.Y + to.Y) / 2);
        var east = IsOnEarth ? Math.IEEERemainder(to.X - from.X, 360) : to.X - from.X;
        return new(east * scale.X, (to.Y - from.Y) * scale.Y);
    }

    public Envelope Around(Vertex point, double metres)
    {
        var scale = ScaleAt(point.Y);
        return new(point.X - metres / scale.X, point.X + metres / scale.X, point.Y - metres / scale.Y, point.Y + metres / scale.Y);
    }

    public Foot Nearest(Vertex[] path, Vertex point)
    {
        var scale = ScaleAt(point.Y);
        var best = new Foot(0, path[0], Metres(path[0], point));
        for (var leg = 0; leg + 1 < path.Length; leg++)
        {
            var (start, end) = (path[leg], path[leg + 1]);
            var (alongX, alongY) = ((end.X - start.X) * scale.X, (end.Y - start.Y) * scale.Y);
            var (toX, toY) = ((point.X - start.X) * scale.X, (point.Y - start.Y) * scale.Y);
            var share = Math.Clamp((toX * alongX + toY * alongY) / (alongX * alongX + alongY * alongY), 0, 1);
            var metres = double.Hypot(toX - share * alongX, toY - share * alongY);
            if (metres < best.Metres)
                best = new(leg, share == 1 ? end : new(start.X + share * (end.X - start.X), start.Y + share * (end.Y - start.Y)), metres);
        }

        return best;
    }

    /// <summary>To a tenth of a millimetre, which keeps files short.</summary>
    public (double X, double Y) Round(Vertex vertex) => (Math.Round(vertex.X, IsOnEarth ? 9 : 4), Math.Round(vertex.Y, IsOnEarth ? 9 : 4));

    private Vertex ScaleAt(double y) => IsOnEarth && Geography.MetresPerDegree(y) is var (east, north) ? new(east, north) : new(1, 1);
}
