using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Reliability;

/// <summary>The sums behind the indices, for one failure or for a year. They add up over faults and over load points.</summary>
internal record struct OutageTotals
{
    public const double HoursPerYear = 8760;

    /// <summary>Sustained interruptions, times the customers of each.</summary>
    public double CustomerInterruptions;

    public double CustomerMomentaries;
    public double CustomerHours;
    public double Kwh;
    public double Cost;

    /// <summary>The load that waits for the repair, summed over one fault on each line whatever its rate.</summary>
    public double WaitingKw;

    /// <summary>The faults whose search for the best restoration was cut short, each way that one can go by its chance.</summary>
    public double UnprovenFaults;

    /// <summary>Adds the totals of one failure for some lines that fail at a rate together; by default, other totals as they are.</summary>
    public void Add(in OutageTotals other, double failureRate = 1, double lines = 1)
    {
        CustomerInterruptions += failureRate * other.CustomerInterruptions;
        CustomerMomentaries += failureRate * other.CustomerMomentaries;
        CustomerHours += failureRate * other.CustomerHours;
        Kwh += failureRate * other.Kwh;
        Cost += failureRate * other.Cost;
        WaitingKw += lines * other.WaitingKw;
        UnprovenFaults += lines * other.UnprovenFaults;
    }

    public readonly ReliabilityIndices ToIndices(Load served, int closedLines, bool hasCosts)
    {
        var saidiHours = Share(CustomerHours, served.Customers);
        return new ReliabilityIndices
        {
            Saifi = Share(CustomerInterruptions, served.Customers),
            SaidiHours = saidiHours,
            CaidiHours = Share(CustomerHours, CustomerInterruptions),
            Asai = Math.Max(0, 1 - saidiHours / HoursPerYear),
            Maifi = Share(CustomerMomentaries, served.Customers),
            EensKwh = Kwh,
            Ecost = hasCosts ? Cost : null,
            Apse = Load.Remainder(1, Share(WaitingKw, served.Kw * closedLines)),
            Customers = served.Customers,
            LoadKw = served.Kw,
        };
    }

    public static double Share(double part, double whole) => whole > 0 ? part / whole : 0;
}
