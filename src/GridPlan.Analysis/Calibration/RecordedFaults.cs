using GridPlan.Analysis.Outages;
using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Calibration;

/// <summary>The unplanned, sustained events of a log, each on its feeder.</summary>
internal sealed class RecordedFaults
{
    private const double DaysPerYear = 365.25;
    private const int MostNamesListed = 50;

    // An id that comes again after this long has been reused.
    private static readonly TimeSpan LongestEvent = TimeSpan.FromDays(7);

    private readonly ModelledFeeders _model;
    private readonly HashSet<DateOnly> _daysLeftOut;
    private readonly List<Fault> _faults = [];
    private readonly Dictionary<(long Event, int Feeder, int Zone), Fault> _open = [];
    private readonly HashSet<string> _unknownNames = [];
    private readonly bool[] _isNamed;
    private readonly bool _isPooled;
    private readonly bool[] _covers;

    public RecordedFaults(ModelledFeeders model, OutageLog log, CalibrationStudy study)
    {
        var settings = new OutageSettings
        {
            Rules = study.Rules,
            From = study.From,
            To = study.To,
        };
        var places = new FaultPlaces(model, log);
        _model = model;
        Period = settings.PeriodOf(log);
        _daysLeftOut = study.MajorEvents == MajorEventChoice.Exclude ? new MajorEvents(log, settings).Within(Period) : [];
        _isNamed = new bool[model.Feeders.Count];
        _isPooled = log.Rows.All(row => row.Feeder is null && places.ZoneOf(row) < 0);
        foreach (var row in log.Rows)
            Add(row, places, settings);
        MarkSharedBlackouts();
        _covers = Coverage();
    }

    public OutagePeriod Period { get; }

    public LeftOutTally LeftOut { get; } = new();

    public LeftOutTally Unplaced { get; } = new();

    public double UnplacedCustomers { get; private set; }

    public int UnknownElements { get; private set; }

    /// <param name="outside">Takes the rows of the events that lie outside the model.</param>
    public Evidence Over(OutagePeriod period, LeftOutTally? outside = null)
    {
        var years = (period.Days - _daysLeftOut.Count(period.Contains)) / DaysPerYear;
        var evidence = new Evidence(_model, years) { Covers = _covers, IsPooled = _isPooled };
        foreach (var faults in _faults.Where(fault => period.Contains(DateOnly.FromDateTime(fault.Start))).GroupBy(fault => fault.Feeder))
        {
            var singleShare = ModelledShareOfSingles([.. faults], faults.Key);
            foreach (var fault in faults)
            {
                var share =
                    fault.WhyOutside is not null ? 0
                    : fault.MayBeService ? singleShare
                    : 1;
                if (share < 1)
                {
                    fault.AddTo(fault.Feeder < 0 ? evidence.OutsideAll : evidence.Outside[fault.Feeder], 1 - share);
                    fault.Rows.ForEach(row => outside?.Add(fault.WhyOutside ?? FaultPlaces.Service, row));
                }

                if (share > 0)
                    fault.AddTo(evidence.Inside[Math.Max(0, fault.Feeder)], share);
                if (share > 0 && fault.Zone >= 0)
                    evidence.ZoneFaults[fault.Zone]++;
            }
        }

        return evidence;
    }

    /// <summary>
    /// A large customer may have a line of its own. Only single-customer events well beyond what such lines explain are services.
    /// </summary>
    private double ModelledShareOfSingles(List<Fault> faults, int feeder)
    {
        var modelled = feeder < 0 ? _model.Feeders : [_model.Feeders[feeder]];
        var singleRate = modelled.Sum(one => one.SingleCustomerRate);
        var otherRate = modelled.Sum(one => one.FaultRate) - singleRate;
        if (singleRate == 0 || otherRate <= 1e-9 * singleRate)
            return Math.Sign(singleRate);
        var singles = faults.Count(fault => fault.MayBeService);
        var others = faults.Count(fault => fault.WhyOutside is null && fault.Customers > 1);
        var odds = singleRate / otherRate;
        var expected = others * odds;
        return singles <= expected + 3 * Math.Sqrt((others + 1) * odds * (1 + odds)) ? 1 : expected / singles;
    }

    private void Add(in OutageRow row, FaultPlaces places, OutageSettings settings)
    {
        var zone = places.ZoneOf(row);
        var feeder = zone >= 0 ? _model.Zones[zone].Feeder : places.FeederOf(row);
        if (feeder < 0 && row.Feeder is null && !_isPooled && _model.Feeders.Count == 1)
            feeder = 0;
        if (feeder >= 0)
            _isNamed[feeder] = true;
        if (WhyLeftOut(row, settings) is { } reason)
        {
            LeftOut.Add(reason, row.Row);
            return;
        }

        var whyOutside = places.WhyOutside(row, zone);
        if (feeder < 0 && !_isPooled && (row.Feeder is not null || (whyOutside is null && row.Customers > 1)))
        {
            Unplaced.Add(WhyUnplaced(row), row.Row);
            UnplacedCustomers += row.Customers;
            return;
        }

        if (feeder < 0 && !_isPooled)
            whyOutside ??= FaultPlaces.Service;
        UnknownElements += row.Element is not null && zone < 0 && whyOutside is null ? 1 : 0;

        // Without ids, the rows that start together in one place are the steps of one event.
        var key = row.Event != 0 ? (row.Event, feeder, -1) : (row.Start.Ticks, feeder, zone);
        if (!_open.TryGetValue(key, out var fault) || (row.Start - fault.Start).Duration() > LongestEvent)
            _faults.Add(_open[key] = fault = new Fault(row.Start, feeder) { WhyOutside = whyOutside });
        fault.Add(row, zone);
    }

    private string? WhyLeftOut(in OutageRow row, OutageSettings settings) =>
        !Period.Contains(row.Day) ? "It starts outside the period"
        : settings.Excludes(row) ? $"It has the exclusion code {row.Exclusion}"
        : row.Planned ? "It is planned"
        : !settings.IsSustained(row) ? "It is momentary"
        : row.Customers == 0 ? "It interrupts nobody"
        : _daysLeftOut.Contains(row.Day) ? "It starts on a major event day"
        : null;

    private string WhyUnplaced(in OutageRow row)
    {
        if (row.Feeder is null)
            return "It names no feeder, and no element of the network";
        var name = row.Substation is null ? row.Feeder : $"{row.Substation}/{row.Feeder}";
        if (_unknownNames.Count < MostNamesListed)
            _unknownNames.Add(name);
        return _unknownNames.Contains(name) ? $"The network has no feeder '{name}'" : "The network lacks its feeder";
    }

    /// <summary>Several feeders that go wholly dark at one moment have lost their supply, whatever the log calls it.</summary>
    private void MarkSharedBlackouts()
    {
        var whole = _faults.Where(fault =>
            fault is { Feeder: >= 0, Zone: < 0 } && fault.Customers >= 0.9 * _model.Feeders[fault.Feeder].Customers
        );
        foreach (var together in whole.Where(fault => fault.Start.TimeOfDay != default).GroupBy(fault => fault.Start))
        {
            foreach (var fault in together.DistinctBy(fault => fault.Feeder).Count() > 1 ? together : Enumerable.Empty<Fault>())
                fault.WhyOutside ??= FaultPlaces.BulkSupply;
        }
    }

    /// <summary>A feeder without a row had no fault, unless it should have had so many that the log must be of other feeders.</summary>
    private bool[] Coverage()
    {
        const double FaultsNotMissedByChance = 7;
        var namedRate = _model.Feeders.Where((_, feeder) => _isNamed[feeder]).Sum(feeder => feeder.FaultRate);
        var faultsPerRate = _faults.Count(fault => fault.WhyOutside is null && !fault.MayBeService) / namedRate;
        var namesMost = 2 * _isNamed.Count(named => named) >= _isNamed.Length;
        return
        [
            .. _model.Feeders.Select(
                (feeder, index) =>
                    _isPooled
                    || _isNamed[index]
                    || (namesMost && feeder.Customers > 0 && feeder.FaultRate * faultsPerRate < FaultsNotMissedByChance)
            ),
        ];
    }

    private sealed class Fault(DateTime start, int feeder)
    {
        private double _customersWithEnd;
        private double _customerHours;

        public DateTime Start => start;

        /// <summary>-1 where the log does not say.</summary>
        public int Feeder => feeder;

        public int Zone { get; private set; } = -1;

        public string? WhyOutside { get; set; }

        public double Customers { get; private set; }

        public List<int> Rows { get; } = [];

        public bool MayBeService => WhyOutside is null && Zone < 0 && Customers <= 1;

        public void Add(in OutageRow row, int zone)
        {
            Rows.Add(row.Row);
            Zone = Zone < 0 ? zone : Zone;
            Customers += row.Customers;
            _customersWithEnd += row.Minutes is null ? 0 : row.Customers;
            _customerHours += row.Customers * (row.Minutes ?? 0) / 60;
        }

        public void AddTo(FaultSums sums, double share) => sums.Add(share, Customers, _customersWithEnd, _customerHours);
    }
}
