using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Sectors;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Restoration;

/// <summary>
/// Holds a <see cref="SupplyState"/> against the electrical limits. Sources keep their voltage, so each feeder is checked alone.
/// A verdict is remembered by the lines that the feeder supplies and the generators that are off, so it serves other faults too.
/// </summary>
internal sealed class LimitCheck(CompiledNetwork compiled, SupplyState state)
{
    private const int VerdictsKept = 1 << 18;

    private readonly PerUnitGrid _grid = compiled.Grid;
    private readonly double _peakFactor = AssumedValues.PeakFactor(compiled.Network.Assumptions);
    private readonly Layout _layout = compiled.Layout;
    private readonly FeederSweep _sweep = new(compiled.Grid);
    private readonly Dictionary<FeederKey, bool> _verdicts = [];
    private UInt128 _keyOfGeneratorsOff;

    public void ForgetVerdicts() => _verdicts.Clear();

    /// <summary>Turns off the generators that a fault interrupts, at a position and below it, and all others on.</summary>
    public void Interrupt(int top)
    {
        if (_sweep.Controlled is null)
            return;
        _sweep.Controlled.Interrupted = (top, _layout.End[top]);
        _keyOfGeneratorsOff = new UInt128(_grid.Plant!.KeyOfGenerators(top, _layout.End[top]), 0);
    }

    /// <summary>Whether the source and the feeder that supply a sector are within their limits.</summary>
    public bool Allows(int top) => SourceAllows(top) && IsSound(state.FeederOf(top), state.SourceOf(top));

    /// <summary>Whether the source that supplies a sector is within its capacity.</summary>
    public bool SourceAllows(int top) => HasCapacity(state.SourceOf(top));

    /// <summary>Whether <see cref="Allows"/> holds for each block that some closed arcs feed.</summary>
    public bool AllowsAll(BlockGraph graph, ReadOnlySpan<int> arcs)
    {
        foreach (var arc in arcs)
        {
            if (!Allows(graph.Blocks[graph.Arcs[arc].ToBlock].Top))
                return false;
        }

        return true;
    }

    /// <summary>Whether a source is within its capacity and all its feeders within their limits.</summary>
    public bool AllowsCircuit(int source)
    {
        if (!HasCapacity(source))
            return false;
        for (var head = source + 1; head < _layout.End[source]; head = _layout.End[head])
        {
            if (!IsSound(_layout.Line[head], source))
                return false;
        }

        return true;
    }

    /// <summary>Whether every feeder and source that has taken a transfer is within its limits.</summary>
    public bool AllowsTransfers()
    {
        foreach (ref readonly var transfer in state.Transfers.Span)
        {
            if (!Allows(transfer.Top))
                return false;
        }

        return true;
    }

    /// <summary>Why <see cref="Allows"/> refuses a sector.</summary>
    public LimitViolation? Explain(int top) => Explain(state.FeederOf(top), state.SourceOf(top));

    /// <summary>Why <see cref="AllowsCircuit"/> refuses a source.</summary>
    public LimitViolation? ExplainCircuit(int source) =>
        _grid.CapacityViolation(source, Kva(source))
        ?? _layout
            .FeederHeads(source)
            .Select(head => Explain(_layout.Line[head], source))
            .FirstOrDefault(violation => violation is not null);

    private LimitViolation? Explain(int feeder, int source)
    {
        LoadFeeder(feeder, source);
        return _grid.CapacityViolation(source, Kva(source)) ?? _sweep.WorstViolation();
    }

    private double Kva(int source) => _grid.NormalKva[source] + _peakFactor * state.KvaChange[source];

    private bool HasCapacity(int source) => _grid.CanSupply(source, Kva(source));

    private bool IsSound(int feeder, int source)
    {
        // A tie that leaves a source bus is a feeder of its own, and could leave from either end.
        var key = new FeederKey(feeder, state.KeyChange[feeder] + (uint)source + _keyOfGeneratorsOff);
        if (_verdicts.TryGetValue(key, out var sound))
            return sound;
        if (_verdicts.Count == VerdictsKept)
            _verdicts.Clear();
        LoadFeeder(feeder, source);
        return _verdicts[key] = _sweep.IsWithinLimits();
    }

    private void LoadFeeder(int feeder, int source)
    {
        _sweep.Start(source);
        if (!compiled.Network.Lines[feeder].NormallyOpen)
            AddBelow(compiled.PositionOfLine(feeder), SupplyState.Normal, entry: -1);
        for (var index = 0; index < state.Transfers.Count; index++)
        {
            var transfer = state.Transfers[index];
            if (transfer.Feeder != feeder)
                continue;

            // Power runs backwards from where it enters up to the top, and from that path down as usual.
            _sweep.Add(transfer.To, transfer.Line, transfer.From);
            for (var position = transfer.To; position != transfer.Top; position = _layout.Parent[position])
                _sweep.Add(_layout.Parent[position], _layout.Line[position], position);
            AddBelow(transfer.Top, index + 1, transfer.To);
        }
    }

    /// <summary>Adds the buses from a position down that have the given feed, but for those on the path to the entry.</summary>
    private void AddBelow(int top, int feed, int entry)
    {
        var (feeds, ends, lines, parents) = (state.Feed, _layout.End, _layout.Line, _layout.Parent);
        for (var position = top; position < ends[top]; position++)
        {
            if (feeds[position] != SupplyState.Normal && feeds[position] != feed)
                position = ends[position] - 1;
            else if (entry < position || entry >= ends[position])
                _sweep.Add(position, lines[position], parents[position]);
        }
    }

    /// <summary>The key of the lines is random already, so hashing it again would only cost time.</summary>
    private readonly record struct FeederKey(int Feeder, UInt128 Lines)
    {
        public override int GetHashCode() => (int)Lines ^ (int)(Lines >> 64) ^ (Feeder << 11);
    }
}
