using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Outages;

/// <summary>
/// The major event days of a log, by the 2.5 beta method of IEEE 1366. The whole log serves, whatever period is asked about.
/// </summary>
internal sealed class MajorEvents
{
    public const int FewestDays = 10;

    private const int YearsOfHistory = 5;

    // A year's log seldom has a row on its very first day.
    private const int DaysOfAYear = 330;

    private readonly Dictionary<DateOnly, double> _customerMinutes = [];
    private readonly Dictionary<int, MajorEventThreshold?> _thresholds = [];

    public MajorEvents(OutageLog log, OutageSettings settings)
    {
        foreach (var row in log.Rows)
        {
            if (row.Minutes * row.Customers is > 0 and var minutes && settings.IsSustained(row) && !settings.Excludes(row))
                _customerMinutes[row.Day] = _customerMinutes.GetValueOrDefault(row.Day) + minutes;
        }

        var days = _customerMinutes.Keys.Order().ToList();
        for (var year = log.FirstDay.Year; year <= log.LastDay.Year; year++)
            _thresholds[year] = Fit(Sample(days, year));
    }

    /// <summary>Whether it rests on all of the five years before.</summary>
    public static bool IsStandard(MajorEventThreshold threshold, int year) =>
        threshold.To.Year < year && threshold.To.DayNumber - threshold.From.DayNumber >= 365 * (YearsOfHistory - 1) + DaysOfAYear;

    public MajorEventThreshold? ThresholdOf(int year) => _thresholds.GetValueOrDefault(year);

    public bool Includes(DateOnly day) => _customerMinutes.GetValueOrDefault(day) > ThresholdOf(day.Year)?.CustomerMinutes;

    public HashSet<DateOnly> Within(OutagePeriod period) => [.. _customerMinutes.Keys.Where(day => period.Contains(day) && Includes(day))];

    /// <summary>The years before, if they hold a whole year; else the year itself, if it is whole; else the start of the record.</summary>
    private static List<DateOnly> Sample(List<DateOnly> days, int year)
    {
        var before = days.FindAll(day => day.Year < year && day.Year >= year - YearsOfHistory);
        var own = days.FindAll(day => day.Year == year);
        return SpansYear(before) ? before
            : SpansYear(own) ? own
            : days.FindAll(day => Math.Abs(day.Year - year) < YearsOfHistory);

        static bool SpansYear(List<DateOnly> some) => some.Count >= FewestDays && some[^1].DayNumber - some[0].DayNumber >= DaysOfAYear;
    }

    private MajorEventThreshold? Fit(List<DateOnly> days)
    {
        if (days.Count < FewestDays)
            return null;
        var logarithms = days.ConvertAll(day => Math.Log(_customerMinutes[day]));
        var alpha = logarithms.Average();
        var beta = Math.Sqrt(logarithms.Sum(value => (value - alpha) * (value - alpha)) / (days.Count - 1));

        // Where all days are alike, rounding must not put them above their own mean.
        var threshold = Math.Exp(alpha + 2.5 * beta) * (1 + 1e-12);
        return new() { Alpha = alpha, Beta = beta, Days = days.Count, From = days[0], To = days[^1], CustomerMinutes = threshold };
    }
}
