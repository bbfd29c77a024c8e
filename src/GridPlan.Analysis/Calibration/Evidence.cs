namespace GridPlan.Analysis.Calibration;

/// <summary>Sums over recorded faults.</summary>
internal sealed class FaultSums
{
    public double Faults { get; private set; }

    public double Customers { get; private set; }

    public double CustomersSquared { get; private set; }

    public double CustomersWithEnd { get; private set; }

    public double CustomerHours { get; private set; }

    /// <summary>How many faults of equal size would say as much about a mean by customer.</summary>
    public double EffectiveFaults => Customers > 0 ? Customers * Customers / CustomersSquared : 0;

    public void Add(double faults, double customersEach, double customersWithEndEach, double hoursEach)
    {
        Faults += faults;
        Customers += faults * customersEach;
        CustomersSquared += faults * customersEach * customersEach;
        CustomersWithEnd += faults * customersWithEndEach;
        CustomerHours += faults * hoursEach;
    }
}

/// <summary>What a record says of each feeder over one period.</summary>
internal sealed class Evidence(ModelledFeeders model, double years)
{
    public double Years => years;

    /// <summary>False where the record gives only indices, from which the faults are estimated.</summary>
    public bool CountsFaults { get; init; } = true;

    /// <summary>Whether the record names no place. All its faults then stand under the first feeder, and count for the system.</summary>
    public bool IsPooled { get; init; }

    /// <summary>By feeder: whether the record covers it.</summary>
    public required bool[] Covers { get; init; }

    public FaultSums[] Inside { get; } = [.. model.Feeders.Select(_ => new FaultSums())];

    public FaultSums[] Outside { get; } = [.. model.Feeders.Select(_ => new FaultSums())];

    /// <summary>What lies outside the model and names no feeder.</summary>
    public FaultSums OutsideAll { get; } = new();

    /// <summary>By zone: the faults that name one of its elements.</summary>
    public double[] ZoneFaults { get; } = new double[model.Zones.Count];

    public bool HasFaults => Inside.Any(sums => sums.Customers > 0);

    public bool HasDurations => Inside.Any(sums => sums.CustomerHours > 0);

    /// <summary>A year's burden. Rows without an end are taken to last as long as the others.</summary>
    public Burden Yearly(FaultSums sums)
    {
        var timed = sums.CustomersWithEnd > 0 ? [sums] : sums.Customers > 0 && HasDurations ? Inside : [];
        var hoursEach = timed.Length == 0 ? 0 : timed.Sum(some => some.CustomerHours) / timed.Sum(some => some.CustomersWithEnd);
        return new(sums.Customers / years, sums.Customers * hoursEach / years);
    }
}
