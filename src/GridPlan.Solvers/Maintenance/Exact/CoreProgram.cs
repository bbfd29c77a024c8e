using GridPlan.Solvers.Mip;

namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>A core as an integer program: how many pieces of each choice take each of its alternatives.</summary>
internal sealed class CoreProgram
{
    // Rows and objective are scaled to this largest coefficient, which makes SCIP's absolute tolerances small beside them.
    private const double LargestCoefficient = 1_000;

    private readonly ScheduleCore _core;
    private readonly List<(Choice Choice, Alternative Alternative)> _columns;
    private readonly double _costScale;

    /// <param name="core">The core.</param>
    /// <param name="heldBack">The share of each row's largest coefficient to leave unused.</param>
    public CoreProgram(ScheduleCore core, double heldBack)
    {
        _core = core;
        _columns = [.. core.Choices.SelectMany(choice => choice.Alternatives.Select(alternative => (choice, alternative)))];
        _costScale = Scale(Knapsack.Cost);
        foreach (var choice in core.Choices)
        {
            var variables = Array.ConvertAll(choice.Alternatives, alternative =>
                Program.AddVariable(0, choice.Pieces.Length, alternative.Change[Knapsack.Cost] * _costScale)
            );
            if (variables.Length > 1)
                Program.AddAtMost(choice.Pieces.Length, variables.Select(variable => new Term(variable, 1)));
        }

        foreach (var measure in core.Limiting())
        {
            var scale = Scale(measure);
            var terms = _columns.Select((column, variable) => new Term(variable, column.Alternative.Change[measure] * scale));
            Program.AddAtMost(core.Room(measure) * scale - heldBack * LargestCoefficient, terms.Where(term => term.Coefficient != 0));
        }
    }

    public LinearProgram Program { get; } = new(ObjectiveSense.Minimise);

    public double CostOf(double objective) => _core.Priced.AnchorTotals[Knapsack.Cost] + objective / _costScale;

    public byte[] ScheduleOf(double[] values) =>
        _core.ScheduleWith(_columns.SelectMany((column, variable) => Enumerable.Repeat(column, (int)values[variable])));

    /// <summary>A solution at least as good as a schedule that the core was told to include.</summary>
    public double[] ValuesOf(byte[] schedule)
    {
        var knapsack = _core.Priced.Knapsack;
        var values = new double[_columns.Count];
        var first = 0;
        var change = new double[knapsack.Measures];
        foreach (var choice in _core.Choices)
        {
            foreach (var piece in choice.Pieces)
            {
                knapsack.MeasureChange(piece, knapsack.PatternOf(_core.Priced.Anchor, piece), knapsack.PatternOf(schedule, piece), change);
                var position = change.Min() >= 0 ? -1 : Array.FindIndex(choice.Alternatives, other => Vectors.AtMost(other.Change, change));
                if (position >= 0)
                    values[first + position]++;
            }

            first += choice.Alternatives.Length;
        }

        return values;
    }

    private double Scale(int measure) =>
        _columns.Max(column => (double?)Math.Abs(column.Alternative.Change[measure])) is > 1e-200 and var largest
            ? LargestCoefficient / largest
            : 1;
}
