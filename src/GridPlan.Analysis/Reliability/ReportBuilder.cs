using GridPlan.Analysis.Sectors;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Reliability;

/// <summary>Breaks the indices down by where customers are, and by where faults are.</summary>
internal sealed class ReportBuilder
{
    private readonly CompiledNetwork _compiled;
    private readonly bool _hasCosts;
    private readonly int[] _feederStarts;
    private readonly FailureEffect[] _effects;
    private readonly OutageTotals[] _perUnitOfLoad;

    public ReportBuilder(Evaluator evaluator, CancellationToken cancellation)
    {
        var loadPoints = new LoadPointSums(evaluator);
        (_compiled, _hasCosts) = (evaluator.Compiled, evaluator.Compiled.HasCosts);
        _feederStarts = Feeders.StartLines(_compiled.Network);
        _effects = FailureEffects.Of(evaluator, loadPoints, cancellation);
        _perUnitOfLoad = loadPoints.Finish();
    }

    public ReliabilityReport Build(SystemReliability system)
    {
        var (network, layout) = (_compiled.Network, _compiled.Layout);
        var positions = Array.FindAll(layout.PositionOfBus, position => position < layout.Bus.Length);
        var feeders = positions
            .Where(position => StartLine(position) >= 0)
            .GroupBy(FeederOf)
            .Where(feeder => !OnlyLeadsToFeeders(feeder))
            .OrderBy(feeder => feeder.Min(StartLine));
        var districts = positions
            .GroupBy(position => network.Buses[layout.Bus[position]].District ?? "")
            .Where(district => district.Key.Length > 0)
            .OrderBy(district => district.Key, StringComparer.Ordinal);
        var lines = Enumerable.Range(0, network.Lines.Length).Where(_compiled.CanFail).Select(Contribution);
        return new ReliabilityReport
        {
            System = system,
            Feeders = [.. feeders.Select(feeder => Part(feeder.Key, feeder))],
            Districts = [.. districts.Select(district => Part(district.Key, district))],
            NoDistrict = NoDistrict(positions),
            LoadPoints = [.. positions.Where(position => _compiled.SegmentAt(position).Load != default).Select(LoadPoint)],
            Lines = [.. lines.OrderByDescending(line => line.EensKwh).ThenBy(line => line.Id, StringComparer.Ordinal)],
        };
    }

    private PartReliability? NoDistrict(int[] positions)
    {
        var rest = Array.FindAll(positions, at => string.IsNullOrEmpty(_compiled.Network.Buses[_compiled.Layout.Bus[at]].District));
        var isLeftOver = rest.Length < positions.Length && Array.Exists(rest, position => _compiled.SegmentAt(position).Load != default);
        return isLeftOver ? Part("(no district)", rest) : null;
    }

    private int StartLine(int position) => _feederStarts[_compiled.Layout.Bus[position]];

    private string FeederOf(int position) => Feeders.IdOf(_compiled.Network.Lines[StartLine(position)]);

    /// <summary>Whether it has no name and no load, and named feeders start below it, as with a substation's transformer.</summary>
    private bool OnlyLeadsToFeeders(IGrouping<string, int> feeder)
    {
        var head = feeder.Min();
        return _compiled.Network.Lines[StartLine(head)].Feeder is null
            && feeder.Count() < _compiled.Layout.End[head] - head
            && feeder.All(position => _compiled.SegmentAt(position).Load == default);
    }

    private OutageTotals TotalsAt(int position, Load load)
    {
        var unit = _perUnitOfLoad[position];
        return new OutageTotals
        {
            CustomerInterruptions = unit.CustomerInterruptions * load.Customers,
            CustomerMomentaries = unit.CustomerMomentaries * load.Customers,
            CustomerHours = unit.CustomerHours * load.Customers,
            Kwh = unit.Kwh * load.Kw,
            Cost = unit.Cost * load.Kw,
            WaitingKw = unit.WaitingKw * load.Kw,
        };
    }

    private PartReliability Part(string id, IEnumerable<int> positions)
    {
        var (totals, served) = (new OutageTotals(), default(Load));
        foreach (var position in positions)
        {
            var load = _compiled.SegmentAt(position).Load;
            totals.Add(TotalsAt(position, load));
            served += load;
        }

        return new PartReliability(totals.ToIndices(served, _compiled.ClosedLineCount, _hasCosts)) { Id = id };
    }

    /// <summary>A load point has its frequency and duration even where it counts no customers.</summary>
    private PartReliability LoadPoint(int position)
    {
        var load = _compiled.SegmentAt(position).Load;
        var perUnit = _perUnitOfLoad[position].ToIndices(new Load(1, 1), _compiled.ClosedLineCount, _hasCosts);
        return new PartReliability(perUnit)
        {
            Id = _compiled.Network.Buses[_compiled.Layout.Bus[position]].Id,
            EensKwh = perUnit.EensKwh * load.Kw,
            Ecost = perUnit.Ecost * load.Kw,
            Customers = load.Customers,
            LoadKw = load.Kw,
        };
    }

    private LineContribution Contribution(int line)
    {
        var (position, failure) = (_compiled.PositionOfLine(line), _compiled.FailureOf(line));
        var (once, perCustomer) = (_effects[line].Totals, OutageTotals.Share(failure.Rate, _compiled.Total.Customers));
        var temporary = _effects[line].TemporaryTotals;
        var temporaryPerCustomer = OutageTotals.Share(failure.TemporaryRate, _compiled.Total.Customers);
        return new LineContribution
        {
            Id = _compiled.Network.Lines[line].Id,
            Feeder = FeederOf(position),
            FailureRate = failure.Rate,
            TemporaryRate = failure.TemporaryRate,
            RepairHours = failure.HoursUntilRepaired,
            CustomersInterrupted = once.CustomerInterruptions,
            Saifi = once.CustomerInterruptions * perCustomer + temporary.CustomerInterruptions * temporaryPerCustomer,
            SaidiHours = once.CustomerHours * perCustomer + temporary.CustomerHours * temporaryPerCustomer,
            Maifi = once.CustomerMomentaries * perCustomer + temporary.CustomerMomentaries * temporaryPerCustomer,
            EensKwh = once.Kwh * failure.Rate + temporary.Kwh * failure.TemporaryRate,
            Ecost = _hasCosts ? once.Cost * failure.Rate + temporary.Cost * failure.TemporaryRate : null,
        };
    }
}
