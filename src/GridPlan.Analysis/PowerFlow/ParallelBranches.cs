using System.Numerics;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>Lines between the same two buses, which act as one and share its current by their admittances.</summary>
internal static class ParallelBranches
{
    /// <summary>Each line's current over that of the group. Lines without impedance take all of it, in equal parts.</summary>
    public static Complex[] Shares(Branch[] lines)
    {
        var hasShort = Array.Exists(lines, line => Impedance(line) == 0);
        var admittances = Array.ConvertAll(lines, line => hasShort ? (Impedance(line) == 0 ? 1 : 0) : 1 / Impedance(line));
        var total = admittances.Aggregate(Complex.Add);
        return Array.ConvertAll(admittances, admittance => admittance / total);
    }

    /// <summary>The one line with the same drop and losses. It is full when the first of the lines is.</summary>
    public static Branch Equivalent(Branch[] lines)
    {
        var shares = Shares(lines);
        var impedance = Impedance(lines[0]) * shares[0];
        var maxCurrentSquared = lines.Zip(shares, (line, share) => line.MaxCurrentSquared / (share.Magnitude * share.Magnitude)).Min();
        var tap = lines[0].Tap + lines.Zip(shares, (line, share) => (line.Tap - lines[0].Tap) * share.Real).Sum();
        return new(impedance.Real, impedance.Imaginary, maxCurrentSquared, lines[0].BaseA, tap, lines.Sum(line => line.HalfCharging));
    }

    private static Complex Impedance(Branch line) => new(line.R, line.X);
}
