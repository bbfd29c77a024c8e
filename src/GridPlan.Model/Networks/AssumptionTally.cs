namespace GridPlan.Model.Networks;

/// <summary>Counts the elements that give or lack each kind of value. An edit updates it without a recount.</summary>
internal record struct AssumptionTally
{
    private int _ratesGiven,
        _ratesFromLength,
        _ratesFromResistance;
    private int _repairTimes,
        _switchingTimes,
        _ampacities,
        _customerCounts,
        _capacities;
    private int _transformerRates;
    private int _transformerRepairTimes;
    private int _temporaryRates;
    private int _ratesCalibrated;
    private int _repairTimesCalibrated;

    /// <summary>Buses with a set voltage or a load that varies with voltage, and lines with a tap or charging.</summary>
    public int VoltageSettings { get; private set; }

    /// <summary>Normally closed lines with no rate and nothing to assume one from.</summary>
    public int RatesUnknown { get; private set; }

    public int LoadsGiven { get; private set; }

    /// <summary>Whether any line has a rate, or something to assume one from.</summary>
    public readonly bool HasFailureData => _ratesGiven + _ratesFromLength + _ratesFromResistance + _transformerRates + _ratesCalibrated > 0;

    public static AssumptionTally Of(Network network)
    {
        var tally = new AssumptionTally();
        foreach (var bus in network.Buses)
            tally.Add(bus, 1);
        foreach (var line in network.Lines)
            tally.Add(line, 1);
        return tally;
    }

    /// <summary>A count of -1 takes the bus out again.</summary>
    public void Add(Bus bus, int count)
    {
        if (bus.PKw is not null)
            LoadsGiven += count;
        if (bus is { Customers: null, PKw: > 0 })
            _customerCounts += count;
        if (bus is { Source: true, CapacityKva: null })
            _capacities += count;
        if ((bus.SetPu ?? bus.PExponent ?? bus.QExponent) is not null)
            VoltageSettings += count;
    }

    /// <summary>A count of -1 takes the line out again.</summary>
    public void Add(Line line, int count)
    {
        if (line.AmpacityA is null)
            _ampacities += count;
        if (line.SwitchingHours is null && (IsManual(line.FromDevice) || IsManual(line.ToDevice)))
            _switchingTimes += count;
        if (line.Tap is not null || line.ChargingUs is not null)
            VoltageSettings += count;
        if (line.NormallyOpen)
            return;

        if (line.TemporaryRate > 0)
            _temporaryRates += count;
        if (line.RateFactor is not null && (line.Transformer == true || (line.FailureRate ?? line.LengthKm ?? line.ROhm) is not null))
            _ratesCalibrated += count;
        else if (line.FailureRate is not null)
            _ratesGiven += count;
        else if (line.Transformer == true)
            _transformerRates += count;
        else if (line.LengthKm is not null)
            _ratesFromLength += count;
        else if (line.ROhm is not null)
            _ratesFromResistance += count;
        else
            RatesUnknown += count;

        if (line.RepairFactor is not null)
            _repairTimesCalibrated += count;
        else if (line.Transformer == true)
            _transformerRepairTimes += line.RepairHours is null && line.FailureRate != 0 ? count : 0;
        else if (line.RepairHours is null && (line.FailureRate ?? line.LengthKm ?? line.ROhm) > 0)
            _repairTimes += count;
    }

    public readonly AssumptionSummary Describe(Assumptions assumptions)
    {
        var sentences = new List<string>();
        Say(_ratesFromLength, "line", $"no failure rate: assumed {assumptions.FailuresPerKm} failures a year per km");
        Say(_ratesFromResistance, "line", $"no failure rate or length: assumed {assumptions.FailuresPerOhm} failures a year per ohm");
        if (HasFailureData)
            Say(RatesUnknown, "line", "no failure rate, length or resistance: assumed no failures");
        Say(_repairTimes, "line", $"no repair time: assumed {assumptions.RepairHours} h");
        Say(_transformerRates, "transformer", $"no failure rate: assumed {AssumedValues.TransformerFailureRate(assumptions)} a year");
        Say(_transformerRepairTimes, "transformer", $"no repair time: assumed {AssumedValues.TransformerRepairHours(assumptions)} h");
        var failureDataAssumed = sentences.Count > 0;

        Say(_ratesCalibrated, "line", "a calibrated failure rate: the given or assumed one, times a factor fitted to the outage record");
        Say(_repairTimesCalibrated, "line", "a calibrated repair time");
        Say(_switchingTimes, "line", $"a fuse or disconnect but no switching time: assumed {assumptions.SwitchingHours} h");
        if (assumptions.ResetHours is null)
            Say(_temporaryRates, "line", $"temporary faults: assumed {AssumedValues.ResetHours(assumptions)} h out where nothing recloses");
        sentences.AddRange(DescribeDevices(assumptions));
        Say(_customerCounts, "bus", $"load but no count of customers: assumed one per {assumptions.KvaPerCustomer} kVA");
        if (assumptions.AmpacityA is { } amperes)
            Say(_ampacities, "line", $"no ampacity: assumed {amperes} A");
        if (assumptions.SourceCapacityFactor is { } factor)
            Say(_capacities, "source", $"no capacity: assumed {factor} times the normal apparent load");
        return new AssumptionSummary
        {
            Sentences = sentences,
            FailureDataAssumed = failureDataAssumed,
            RatesCalibrated = _ratesCalibrated > 0,
        };

        void Say(int count, string noun, string rest)
        {
            var plural = noun == "bus" ? "buses" : $"{noun}s";
            if (count > 0)
                sentences.Add(count == 1 ? $"1 {noun} has {rest}." : $"{count:N0} {plural} have {rest}.");
        }
    }

    private static IEnumerable<string> DescribeDevices(Assumptions assumptions)
    {
        var byHand = $"by hand, in the line's switching time or else {assumptions.SwitchingHours} h";
        if (assumptions.FuseSaving == true)
            yield return "Reclosers save the fuses below them from temporary faults.";
        if (assumptions.ProtectionSuccess is < 1 and var protection)
            yield return $"A breaker, recloser or fuse acts with a chance of {protection}. One that fails is opened {byHand}.";
        if (assumptions.AutomationSuccess is < 1 and var automation)
            yield return $"A fault's automatic switches act with a chance of {automation}. Otherwise they are operated {byHand}.";
    }

    private static bool IsManual(Device device) => device is Device.Fuse or Device.Disconnect;
}
