using System.Numerics;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>The series impedance and the nodal capacitance of a line's conductors, for a unit of its length.</summary>
internal sealed record PhaseMatrices(Complex[,] Ohms, double[,] Nanofarads)
{
    public int Order => Ohms.GetLength(0);

    /// <summary>As in OpenDSS, a single phase takes the positive sequence alone.</summary>
    public static PhaseMatrices FromSequences(int order, Complex z1, Complex z0, double c1, double c0)
    {
        var mutualOhms = order == 1 ? 0 : (z0 - z1) / 3;
        var mutualNanofarads = order == 1 ? 0 : (c0 - c1) / 3;
        var made = new PhaseMatrices(new Complex[order, order], new double[order, order]);
        for (var i = 0; i < order; i++)
        {
            for (var j = 0; j < order; j++)
            {
                made.Ohms[i, j] = i == j ? z1 + mutualOhms : mutualOhms;
                made.Nanofarads[i, j] = i == j ? c1 + mutualNanofarads : mutualNanofarads;
            }
        }

        return made;
    }

    /// <summary>With the resistances, the reactances or both replaced.</summary>
    public PhaseMatrices WithOhms(double[,]? resistance, double[,]? reactance)
    {
        var ohms = new Complex[Order, Order];
        for (var i = 0; i < Order; i++)
        {
            for (var j = 0; j < Order; j++)
                ohms[i, j] = new(resistance?[i, j] ?? Ohms[i, j].Real, reactance?[i, j] ?? Ohms[i, j].Imaginary);
        }

        return this with { Ohms = ohms };
    }

    /// <summary>Kron's reduction of a conductor that is earthed at both ends: Z[i,j] - Z[i,n] Z[n,j] / Z[n,n].</summary>
    public PhaseMatrices Earthing(int n)
    {
        var made = new PhaseMatrices(new Complex[Order - 1, Order - 1], new double[Order - 1, Order - 1]);
        for (var row = 0; row < Order - 1; row++)
        {
            for (var column = 0; column < Order - 1; column++)
            {
                var i = row < n ? row : row + 1;
                var j = column < n ? column : column + 1;
                made.Ohms[row, column] = Ohms[i, j] - Ohms[i, n] * Ohms[n, j] / Ohms[n, n];
                made.Nanofarads[row, column] = Nanofarads[i, j];
            }
        }

        return made;
    }

    public PhaseMatrices EarthingAllAfter(int kept) => Order <= kept ? this : Earthing(Order - 1).EarthingAllAfter(kept);
}
