namespace GridPlan.Model.Networks;

internal static class DamageCurveValidation
{
    public static void Check(IEnumerable<DamageCurve> curves, List<InputProblem> problems)
    {
        var classes = new HashSet<string?>();
        foreach (var curve in curves)
        {
            var check = new ElementCheck(problems, "damage curve", curve.CustomerClass ?? "(any class)");
            if (!classes.Add(curve.CustomerClass))
                check.Fail("customer_class", "The class has two curves.", "Keep one.");
            if (curve.Points.Count == 0)
                check.Fail("points", "The curve has no points.", "Give at least one.");
            var previous = new DamagePoint(0, 0);
            foreach (var point in curve.Points)
            {
                if (check.Finite("hours", point.Hours) && point.Hours <= previous.Hours)
                    check.Fail("hours", $"{point.Hours} does not come after {previous.Hours}.", "List durations in rising order.");
                if (check.Finite("cost_per_kw", point.CostPerKw) && point.CostPerKw < previous.CostPerKw)
                    check.Fail("cost_per_kw", $"{point.CostPerKw} is below {previous.CostPerKw}.", "A longer outage cannot cost less.");
                previous = point;
            }
        }
    }
}
