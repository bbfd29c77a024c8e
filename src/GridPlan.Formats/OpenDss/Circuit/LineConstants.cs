using System.Numerics;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>A line's matrices from where its conductors lie, by Carson's equations cut to their first terms.</summary>
internal static class LineConstants
{
    private const double Mu0 = 4e-7 * Math.PI;
    private const double TwoPiEpsilon0Nf = Math.Tau * 8.854e-3;

    /// <summary>The sheaths of cables are earthed, and so reduced away.</summary>
    /// <param name="places">In metres, each with its conductor.</param>
    public static PhaseMatrices PerMetre(ConductorPlace[] places, double frequencyHz, double earthOhmMetres)
    {
        List<CurrentPath> paths =
        [
            .. places.Select(place => new CurrentPath(place, place.Conductor!.Resistance, place.Conductor.Gmr)),
            .. places
                .Where(place => place.Conductor!.Sheath != Sheath.None)
                .Select(place => new CurrentPath(place, place.Conductor!.SheathResistance, place.Conductor.SheathGmr)),
        ];

        // Z[i,j] = w mu0 / 8 + j (w mu0 / 2 pi) ln(depth / distance), where the earth returns the current at that depth.
        var omegaMu0 = Math.Tau * frequencyHz * Mu0;
        var depth = 658.5 * Math.Sqrt(earthOhmMetres / frequencyHz);
        var matrices = new PhaseMatrices(new Complex[paths.Count, paths.Count], new double[paths.Count, paths.Count]);
        foreach (var (i, one) in paths.Index())
        {
            foreach (var (j, other) in paths.Index())
            {
                var distance = i == j ? one.Gmr
                    : ReferenceEquals(one.Place, other.Place) ? one.Place.Conductor!.SheathRadius
                    : double.Hypot(one.Place.X - other.Place.X, one.Place.Height - other.Place.Height);
                matrices.Ohms[i, j] = new(omegaMu0 / 8 + (i == j ? one.Resistance : 0), omegaMu0 / Math.Tau * Math.Log(depth / distance));
            }
        }

        FillCapacitance(places, matrices.Nanofarads);
        return matrices.EarthingAllAfter(places.Length);
    }

    /// <summary>
    /// A cable's field stays within its sheath. Bare wires above the ground have the inverse of their potential coefficients.
    /// </summary>
    private static void FillCapacitance(ConductorPlace[] places, double[,] nanofarads)
    {
        var overhead = new List<int>();
        foreach (var (i, place) in places.Index())
        {
            if (place.Conductor!.Sheath != Sheath.None)
                nanofarads[i, i] = TwoPiEpsilon0Nf * place.Conductor.RelativeCapacitance;
            else if (place.Height > place.Conductor.Radius)
                overhead.Add(i);
        }

        foreach (var i in overhead)
        {
            foreach (var j in overhead)
            {
                var across = places[i].X - places[j].X;
                var direct = i == j ? places[i].Conductor!.Radius : double.Hypot(across, places[i].Height - places[j].Height);
                nanofarads[i, j] = Math.Log(double.Hypot(across, places[i].Height + places[j].Height) / direct) / TwoPiEpsilon0Nf;
            }
        }

        Invert(nanofarads, overhead);
    }

    /// <summary>Gauss-Jordan in place, on the rows and columns named. The matrix is positive definite, so needs no pivoting.</summary>
    private static void Invert(double[,] matrix, List<int> indexes)
    {
        foreach (var pivot in indexes)
        {
            var scale = 1 / matrix[pivot, pivot];
            matrix[pivot, pivot] = 1;
            foreach (var column in indexes)
                matrix[pivot, column] *= scale;
            foreach (var row in indexes.Where(row => row != pivot))
            {
                var factor = matrix[row, pivot];
                matrix[row, pivot] = 0;
                foreach (var column in indexes)
                    matrix[row, column] -= factor * matrix[pivot, column];
            }
        }
    }

    private sealed record CurrentPath(ConductorPlace Place, double Resistance, double Gmr);
}
