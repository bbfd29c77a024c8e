using GridPlan.Solvers.Mip;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Portfolios.Packing;

/// <summary>The optimum of a problem when counts may be fractions, and what its prices say about whole counts.</summary>
internal sealed class PackingRelaxation
{
    /// <summary>A count this close to a whole number is taken as whole.</summary>
    public const double WholeTolerance = 1e-7;

    private const double IndifferenceShare = 1e-9;

    private readonly PackingProblem _problem;

    private PackingRelaxation(PackingProblem problem, double[] counts, double[] prices)
    {
        _problem = problem;
        Counts = counts;
        Prices = prices;
        ReducedValue = [.. problem.Value];
        // Any prices of zero or more give a bound, so one computed here holds even if the native solver was imprecise.
        foreach (var (row, price) in problem.Rows.Zip(prices).Where(row => row.Second > 0))
        {
            Bound += price * row.Limit;
            foreach (var (variable, coefficient) in row.Terms)
                ReducedValue[variable] -= price * coefficient;
        }

        foreach (var (variable, reduced) in ReducedValue.Index())
            Bound += reduced * (reduced > 0 ? problem.Upper : problem.Lower)[variable];
    }

    public double[] Counts { get; }

    /// <summary>By row, the value of one more unit of its limit.</summary>
    public double[] Prices { get; }

    /// <summary>By variable, its value less the price of what it uses.</summary>
    public double[] ReducedValue { get; }

    public double Bound { get; }

    /// <returns>Null if the problem is infeasible or the search is interrupted.</returns>
    public static PackingRelaxation? Solve(PackingProblem problem, SearchControl control)
    {
        if (control.CheckInterrupted())
            return null;
        var scaled = new ScaledProgram(problem);
        var solution = LpSolver.Solve(scaled.Program, control);
        if (!solution.HasValues)
            return null;
        var prices = solution.Duals.Zip(scaled.RowScales, (dual, scale) => dual > 1e-11 ? dual * scale / scaled.ValueScale : 0);
        return new(problem, solution.Values, [.. prices]);
    }

    public bool IsIndifferentTo(int variable) =>
        Math.Abs(ReducedValue[variable]) <= IndifferenceShare * Math.Abs(_problem.Value[variable]) + double.Epsilon;

    public int[] Truncated() => Array.ConvertAll(Counts, count => (int)(count + WholeTolerance));

    /// <summary>The bounds of a problem with the same plans, narrowed to those that a plan worth more than a value must keep.</summary>
    public (int[] Lower, int[] Upper) BoundsToBeat(double value, PackingProblem problem)
    {
        int[] lower = [.. problem.Lower],
            upper = [.. problem.Upper];
        var gap = Math.Max(0, Bound - value) + 1e-9 * Math.Abs(Bound);
        foreach (var (variable, reduced) in ReducedValue.Index().Where(variable => variable.Item != 0))
        {
            var reach = Math.Floor(gap / Math.Abs(reduced));
            if (reduced < 0)
                upper[variable] = (int)Math.Min(upper[variable], lower[variable] + reach);
            else
                lower[variable] = (int)Math.Clamp(_problem.Upper[variable] - reach, lower[variable], upper[variable]);
        }

        return (lower, upper);
    }
}
