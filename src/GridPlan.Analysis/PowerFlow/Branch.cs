using GridPlan.Model.Networks;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>
/// A line as a balanced one in per unit: an ideal ratio at its <c>from</c> end, then its impedance with half its charging on either side.
/// </summary>
/// <param name="R">Resistance.</param>
/// <param name="X">Reactance.</param>
/// <param name="MaxCurrentSquared">Infinite without a limit.</param>
/// <param name="BaseA">The amperes in one of its phases at a current of 1.</param>
/// <param name="Tap">The ratio.</param>
/// <param name="HalfCharging">The susceptance on either side.</param>
internal readonly record struct Branch(double R, double X, double MaxCurrentSquared, double BaseA, double Tap, double HalfCharging)
{
    public static Branch Of(Line line, double fromKv, double toKv, Assumptions assumptions)
    {
        // With fewer phases, each carries more of the same power.
        var (kv, crowding) = (Math.Min(fromKv, toKv), 3.0 / (line.Phases ?? 3));
        var baseOhm = PerUnitGrid.BaseOhm(kv) / crowding;
        var baseA = PerUnitGrid.BaseKva / (Math.Sqrt(3) * kv) * crowding;
        var maxCurrent = AssumedValues.AmpacityA(line, assumptions) / baseA;
        var branch = new Branch(
            (line.ROhm ?? 0) / baseOhm,
            (line.XOhm ?? 0) / baseOhm,
            maxCurrent * maxCurrent * (1 + PerUnitGrid.Slack),
            baseA,
            line.Tap ?? 1,
            (line.ChargingUs ?? 0) * 1e-6 * baseOhm / 2
        );
        return fromKv < toKv ? branch.Referred(branch.Tap) : branch;
    }

    /// <summary>The same line, seen from its other end.</summary>
    public Branch Reversed() => Referred(1 / Tap) with { Tap = 1 / Tap };

    /// <summary>With its impedance moved through an ideal ratio, to where voltages are that many times as high.</summary>
    private Branch Referred(double ratio) =>
        this with
        {
            R = R * ratio * ratio,
            X = X * ratio * ratio,
            MaxCurrentSquared = MaxCurrentSquared / (ratio * ratio),
            BaseA = BaseA * ratio,
            HalfCharging = HalfCharging / (ratio * ratio),
        };
}
