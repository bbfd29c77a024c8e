using System.Numerics;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>An affine map from one coordinate system to another, which is near enough over the extent of a distribution network.</summary>
internal readonly record struct MapTransform(Complex Origin, Complex Image, Complex PerX, Complex PerY)
{
    private const int LeastPoints = 8;

    public static MapTransform Identity { get; } = new(0, 0, 1, Complex.ImaginaryOne);

    /// <summary>Least squares over the points that fit best, as some pairs may be wrong. The identity unless it fits clearly worse.</summary>
    public static MapTransform Fit(List<(Complex From, Complex To)> points)
    {
        if (points.Count < LeastPoints)
            return Identity;
        var fit = LeastSquares(points);
        for (var round = 0; round < 4; round++)
            fit = LeastSquares([.. points.OrderBy(fit.Miss).Take(points.Count * 3 / 4)]);
        double MedianMiss(MapTransform transform) => points.Select(transform.Miss).Order().ElementAt(points.Count / 2);
        return 2 * MedianMiss(fit) < MedianMiss(Identity) ? fit : Identity;
    }

    public Complex Apply(Complex point) => Image + (point.Real - Origin.Real) * PerX + (point.Imaginary - Origin.Imaginary) * PerY;

    private static MapTransform LeastSquares(List<(Complex From, Complex To)> points)
    {
        var origin = points.Aggregate(Complex.Zero, (sum, point) => sum + point.From) / points.Count;
        var image = points.Aggregate(Complex.Zero, (sum, point) => sum + point.To) / points.Count;
        double xx = 0,
            xy = 0,
            yy = 0;
        Complex withX = 0,
            withY = 0;
        foreach (var (from, to) in points)
        {
            var offset = from - origin;
            xx += offset.Real * offset.Real;
            xy += offset.Real * offset.Imaginary;
            yy += offset.Imaginary * offset.Imaginary;
            withX += offset.Real * (to - image);
            withY += offset.Imaginary * (to - image);
        }

        // Points on one straight line would leave the equations singular.
        var ridge = 1e-9 * (xx + yy);
        xx += ridge;
        yy += ridge;
        var determinant = xx * yy - xy * xy;
        return determinant > 0
            ? new(origin, image, (yy * withX - xy * withY) / determinant, (xx * withY - xy * withX) / determinant)
            : Identity;
    }

    private double Miss((Complex From, Complex To) point) => (Apply(point.From) - point.To).Magnitude;
}
