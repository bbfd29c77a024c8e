using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Reliability;

/// <summary>
/// Sums what each bus suffers over all faults. A fault marks only the sectors that its outage names, and one pass at the end
/// hands the marks down to the sectors below.
/// </summary>
internal sealed class LoadPointSums
{
    // The quantities of a sector. The cost per kW on each damage curve follows them.
    private const int Interruptions = 0,
        Sustained = 1,
        Hours = 2,
        Waits = 3,
        FirstCost = 4;

    private readonly Evaluator _evaluator;
    private readonly int _width;
    private readonly int[] _firstSectorOfArea;
    private readonly double[] _own,
        _below,
        _excluded,
        _amounts;

    public LoadPointSums(Evaluator evaluator)
    {
        var areas = evaluator.Compiled.Areas;
        (_evaluator, _width, _firstSectorOfArea) = (evaluator, FirstCost + evaluator.Compiled.Costs.CurveCount, new int[areas.Length + 1]);
        foreach (var area in areas)
            _firstSectorOfArea[area.Index + 1] = _firstSectorOfArea[area.Index] + area.Tree.Sectors.Count;
        var length = _firstSectorOfArea[^1] * _width;
        (_own, _below, _excluded, _amounts) = (new double[length], new double[length], new double[length], new double[_width]);
    }

    /// <summary>Adds the faults of a group, which with some chance go as the evaluator last planned.</summary>
    public void Add(in FaultGroup group, double chance)
    {
        var rate = group.FailureRate * chance;
        Array.Clear(_amounts);
        _amounts[Interruptions] = rate;
        Mark(_evaluator.Outage.Interrupted);
        _amounts[Interruptions] = 0;
        for (var stage = group.FirstStage; stage < _evaluator.Outage.Stages.Count; stage++)
        {
            if (!_evaluator.Outage.TryExpose(stage, group, out var exposure))
                continue;
            _amounts[Sustained] = exposure.TurnsSustained ? rate : 0;
            _amounts[Hours] = rate * exposure.Hours;
            _amounts[Waits] = exposure.Lasts ? group.Lines * chance : 0;
            for (var cost = FirstCost; cost < _width; cost++)
                _amounts[cost] = rate * _evaluator.CostPerKw(cost - FirstCost, exposure);
            Mark(_evaluator.Outage.Stages[stage]);
        }
    }

    /// <summary>By position: the totals of one customer and one kW there. To be called once, after the last fault.</summary>
    public OutageTotals[] Finish()
    {
        var totals = new OutageTotals[_evaluator.Compiled.Layout.Bus.Length];
        foreach (var area in _evaluator.Compiled.Areas)
        {
            HandDown(area);
            foreach (var (offset, segment) in area.Segments.Index())
            {
                var row = Row(area.Index, area.Tree.SectorOfBus(area.Start + offset));
                totals[area.Start + offset] = new OutageTotals
                {
                    CustomerInterruptions = Sum(row + Sustained),
                    CustomerMomentaries = Load.Remainder(Gross(row + Interruptions) + _excluded[row + Sustained], Gross(row + Sustained)),
                    CustomerHours = Sum(row + Hours),
                    Kwh = Sum(row + Hours),
                    Cost = segment.Curve < 0 ? 0 : Sum(row + FirstCost + segment.Curve),
                    WaitingKw = Sum(row + Waits),
                };
            }
        }

        return totals;
    }

    private double Gross(int entry) => _own[entry] + _below[entry];

    private double Sum(int entry) => Load.Remainder(Gross(entry), _excluded[entry]);

    private int Row(int area, int sector) => (_firstSectorOfArea[area] + sector) * _width;

    private void Mark(in OutageStage stage)
    {
        foreach (var term in _evaluator.Outage.TermsOf(stage))
        {
            var sums = (
                term.Excluded ? _excluded
                : term.WithBelow ? _below
                : _own
            ).AsSpan(Row(term.Area, term.Sector), _width);
            for (var quantity = 0; quantity < sums.Length; quantity++)
                sums[quantity] += _amounts[quantity];
        }
    }

    private void HandDown(Area area)
    {
        for (var sector = 1; sector < area.Tree.Sectors.Count; sector++)
        {
            var (row, parentRow) = (Row(area.Index, sector), Row(area.Index, area.Tree.Sectors[sector].Parent));
            for (var quantity = 0; quantity < _width; quantity++)
            {
                _below[row + quantity] += _below[parentRow + quantity];
                _excluded[row + quantity] += _excluded[parentRow + quantity];
            }
        }
    }
}
