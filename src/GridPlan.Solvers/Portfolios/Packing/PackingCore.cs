using GridPlan.Solvers.Mip;

namespace GridPlan.Solvers.Portfolios.Packing;

/// <summary>What is left of a problem within narrower bounds: the variables that can still move and the rows that can still bind.</summary>
internal sealed class PackingCore
{
    private readonly int[] _variables;
    private readonly int[] _settled;

    /// <summary>The whole problem within the given bounds.</summary>
    public PackingCore(PackingProblem whole, int[] lower, int[] upper)
        : this(
            whole,
            lower,
            Array.ConvertAll(whole.Rows, row => row.SlackAt(lower)),
            [.. Enumerable.Range(0, lower.Length)],
            (lower, upper)
        )
    { }

    /// <summary>The chosen variables within the given bounds, and all others as they are in a plan whose slacks are known.</summary>
    public PackingCore(PackingProblem whole, int[] counts, double[] slacks, List<int> chosen, (int[] Lower, int[] Upper) bounds)
    {
        var (lower, upper) = bounds;
        _settled = [.. counts];
        _variables = [.. chosen.Where(variable => lower[variable] < upper[variable])];
        var rows = new Dictionary<int, RowInProgress>();
        // A broken row stays even if nothing in it can move, since it is what makes the core infeasible.
        for (var index = 0; index < slacks.Length; index++)
        {
            if (slacks[index] < 0)
                rows[index] = new() { Room = slacks[index] };
        }

        var position = 0;
        foreach (var variable in chosen)
        {
            var isFree = lower[variable] < upper[variable];
            _settled[variable] = lower[variable];
            if (!isFree && counts[variable] == lower[variable])
                continue;
            foreach (var (index, coefficient) in whole.Columns[variable])
            {
                if (!rows.TryGetValue(index, out var row))
                    rows[index] = row = new() { Room = slacks[index] };
                row.Room += coefficient * (counts[variable] - lower[variable]);
                row.MostUse += Math.Max(0, coefficient) * (upper[variable] - lower[variable]);
                if (isFree)
                    row.Terms.Add(new(position, coefficient));
            }

            if (isFree)
                position++;
        }

        SettledValue = whole.ValueOf(_settled);
        Problem = new(
            Array.ConvertAll(_variables, variable => whole.Value[variable]),
            new int[_variables.Length],
            Array.ConvertAll(_variables, variable => upper[variable] - lower[variable]),
            [.. rows.Values.Where(row => row.MostUse > row.Room).Select(row => new PackingRow([.. row.Terms], row.Room))]
        );
    }

    /// <summary>Its counts are what is added to the lower bounds, so they start from 0.</summary>
    public PackingProblem Problem { get; }

    /// <summary>The value of the whole plan when every count of <see cref="Problem"/> is 0.</summary>
    public double SettledValue { get; }

    public int[] Expand(int[] counts)
    {
        int[] whole = [.. _settled];
        foreach (var (position, variable) in _variables.Index())
            whole[variable] += counts[position];
        return whole;
    }

    public int[] Restrict(int[] whole) => Array.ConvertAll(_variables, variable => whole[variable] - _settled[variable]);

    private sealed class RowInProgress
    {
        public List<Term> Terms { get; } = [];

        public double Room { get; set; }

        public double MostUse { get; set; }
    }
}
