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
            .GroupBy(StartLine)
            .Where(stretch => stretch.Key >= 0 && !OnlyLeadsToFeeders(stretch))
            .OrderBy(stretch => stretch.Key)
            .GroupBy(stretch => Feeders.IdOf(network.Lines[stretch.Key]));
        var districted = network.Buses.Any(bus => bus.District is not null) ? positions : [];
        var districts = districted
            .GroupBy(position => network.Buses[layout.Bus[position]].District ?? "")
            .Where(district => district.Key.Length > 0)
            .OrderBy(district => district.Key, StringComparer.Ordinal);
        var lines = Enumerable.Range(0, network.Lines.Length).Where(_compiled.CanFail).Select(Contribution);
        return new ReliabilityReport
        {
            System = system,
            Feeders = [.. feeders.Select(feeder => Part(feeder.Key, feeder.SelectMany(stretch => stretch)))],
            Districts = [.. districts.Select(district => Part(district.Key, district))],
            NoDistrict = NoDistrict(districted),
            LoadPoints = [.. positions.Where(position => _compiled.SegmentAt(position).Load != default).Select(LoadPoint)],
            Lines = LargestFirst([.. lines]),
        };
    }

    /// <summary>Sorts by plain numbers first, which is several times faster than comparing rows. Ids settle what is equal.</summary>
    private static LineContribution[] LargestFirst(LineContribution[] lines)
    {
        var keys = Array.ConvertAll(lines, line => -line.EensKwh);
        int[] order = [.. Enumerable.Range(0, lines.Length)];
        Array.Sort(keys, order);
        var sorted = Array.ConvertAll(order, index => lines[index]);
        for (int first = 0, end = 1; end <= keys.Length; end++)
        {
            if (end < keys.Length && keys[end] == keys[first])
                continue;
            sorted.AsSpan(first..end).Sort((one, other) => string.CompareOrdinal(one.Id, other.Id));
            first = end;
        }

        return sorted;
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
    private bool OnlyLeadsToFeeders(IGrouping<int, int> stretch)
    {
        var head = _compiled.PositionOfLine(stretch.Key);
        return _compiled.Network.Lines[stretch.Key].Feeder is null
            && stretch.Count() < _compiled.Layout.End[head] - head
            && stretch.All(position => _compiled.SegmentAt(position).Load == default);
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
