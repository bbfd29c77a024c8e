namespace GridPlan.Formats.Bdgd;

/// <summary>The typical load curves: for each type of customer, a working day, a Saturday and a Sunday in quarters of an hour.</summary>
internal static class BdgdCurves
{
    private const int Quarters = 96;

    private static readonly string[] Days = ["DU", "SA", "DO"];
    private static readonly double[] DaysInWeek = [5, 1, 1];

    /// <summary>The highest quarter of the sum of all curves, each scaled to its customers' energy, over that sum's mean.</summary>
    public static double? PeakFactor(BdgdTables tables, Dictionary<string, double> kwhByCurve)
    {
        var totalKwh = kwhByCurve.Values.Sum();
        if (tables.Open("CRVCRG", "the peak load is taken to be the average") is not { } table || totalKwh <= 0)
            return null;
        var curves = Read(table);
        var sum = new double[Days.Length * Quarters];
        var flatKwh = 0.0;
        foreach (var (name, kwh) in kwhByCurve)
        {
            var week = curves.GetValueOrDefault(name) ?? [];
            var mean = week.Select((power, at) => power * DaysInWeek[at / Quarters]).Sum() / (7 * Quarters);
            flatKwh += mean > 0 ? 0 : kwh;
            for (var at = 0; at < sum.Length; at++)
                sum[at] += mean > 0 ? kwh * week[at] / mean : kwh;
        }

        if (flatKwh > totalKwh / 1000)
            tables.Log.Warn(tables.Input, $"{100 * flatKwh / totalKwh:0.#}% of the energy has no curve in CRVCRG, and is taken as flat.");
        var factor = Math.Round(sum.Max() / totalKwh, 3);
        tables.Log.Conversions.Add($"The load curves give a peak factor of {factor}.");
        return factor;
    }

    private static Dictionary<string, double[]> Read(BdgdTable table)
    {
        var (id, dayType, powers) = (table.Require("COD_ID"), table.Require("TIP_DIA"), table.Series("POT", Quarters));
        var curves = new Dictionary<string, double[]>();
        foreach (var row in table.Layer.Rows())
        {
            if (Array.IndexOf(Days, dayType.Text(row)) is not (>= 0 and var day) || id.Text(row) is not { } name)
                continue;
            ImportLimits.RequireRows(table.Layer.File, curves.Count, limit: 100_000);
            var isFirst = curves.TryAdd(name, new double[Days.Length * Quarters]);

            // The first day that is given also stands for any that is not.
            for (var target = isFirst ? 0 : day; target < (isFirst ? Days.Length : day + 1); target++)
            {
                for (var quarter = 0; quarter < powers.Length; quarter++)
                    curves[name][target * Quarters + quarter] = powers[quarter].Number(row) ?? 0;
            }
        }

        return curves;
    }
}
