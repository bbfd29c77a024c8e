namespace GridPlan.Solvers.Portfolios.Packing;

/// <summary>A plan that a method changes step by step, with its value and the slack of every row kept up to date.</summary>
internal sealed class WorkingPlan
{
    /// <summary>A pass is needed for each link in a chain of dependencies; this only bounds the time on absurdly long ones.</summary>
    private const int MostGreedyPasses = 100;

    private readonly PackingProblem _problem;
    private readonly ColumnEntry[][] _columns;

    /// <param name="problem">The rules.</param>
    /// <param name="counts">Copied, and brought within their bounds.</param>
    public WorkingPlan(PackingProblem problem, int[] counts)
    {
        _problem = problem;
        _columns = problem.Columns;
        Counts = [.. counts.Select((count, variable) => Math.Clamp(count, problem.Lower[variable], problem.Upper[variable]))];
        Slacks = Array.ConvertAll(problem.Rows, row => row.SlackAt(Counts));
        Value = problem.ValueOf(Counts);
    }

    public int[] Counts { get; }

    /// <summary>By row; negative where it is broken.</summary>
    public double[] Slacks { get; }

    public double Value { get; private set; }

    public void Add(int variable, int step)
    {
        Counts[variable] += step;
        Value += step * _problem.Value[variable];
        foreach (var (row, coefficient) in _columns[variable])
            Slacks[row] -= step * coefficient;
    }

    /// <summary>Whether the variable's bounds and all its rows would hold after the step.</summary>
    public bool CanAdd(int variable, int step)
    {
        var count = (long)Counts[variable] + step;
        if (count < _problem.Lower[variable] || count > _problem.Upper[variable])
            return false;
        foreach (var (row, coefficient) in _columns[variable])
        {
            if (step * coefficient > Slacks[row])
                return false;
        }

        return true;
    }

    /// <summary>
    /// Adds all that fits and gains, the most valuable first, and passes again while an addition may have unlocked another.
    /// </summary>
    public void FillGreedily()
    {
        var gainful = Enumerable.Range(0, Counts.Length).Where(variable => _problem.Value[variable] > 0).ToArray();
        Array.Sort(Array.ConvertAll(gainful, variable => -_problem.Value[variable]), gainful);
        for (var (added, pass) = (true, 0); added && pass < MostGreedyPasses; pass++)
        {
            added = false;
            foreach (var variable in gainful)
            {
                double room = _problem.Upper[variable] - Counts[variable];
                foreach (var (row, coefficient) in _columns[variable])
                {
                    if (coefficient > 0)
                        room = Math.Min(room, Slacks[row] / coefficient);
                }

                if (room < 1)
                    continue;
                Add(variable, (int)room);
                added = true;
            }
        }
    }

    /// <summary>
    /// Mends broken rows by dropping what is worth least or, where a fixed count stands in the way, adding its
    /// prerequisite.
    /// </summary>
    /// <returns>False if a row stays broken, which does not prove that no plan exists.</returns>
    public bool Repair()
    {
        // What has been added for a fixed count may not be dropped again, so the repair cannot go round in circles.
        int[] floor = [.. _problem.Lower];
        var broken = new Queue<int>(Enumerable.Range(0, Slacks.Length).Where(row => Slacks[row] < 0));
        while (broken.TryDequeue(out var row))
        {
            if (Slacks[row] >= 0)
                continue;
            var terms = _problem.Rows[row].Terms;
            var dropsByWorth = terms.Where(term => term.Coefficient > 0).OrderBy(term => _problem.Value[term.Variable] / term.Coefficient);
            var additionsLatestFirst = terms.Where(term => term.Coefficient < 0).Reverse();
            foreach (var (variable, coefficient) in dropsByWorth.Concat(additionsLatestFirst).TakeWhile(_ => Slacks[row] < 0))
            {
                var room = coefficient > 0 ? Counts[variable] - floor[variable] : _problem.Upper[variable] - Counts[variable];
                var steps = (int)Math.Min(room, Math.Ceiling(-Slacks[row] / Math.Abs(coefficient)));
                if (steps == 0)
                    continue;
                Add(variable, coefficient > 0 ? -steps : steps);
                if (coefficient < 0)
                    floor[variable] = Counts[variable];
                foreach (var entry in _columns[variable].Where(entry => Slacks[entry.Row] < 0))
                    broken.Enqueue(entry.Row);
            }

            if (Slacks[row] < 0)
                return false;
        }

        return true;
    }
}
