using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Scenarios.Reimports;

/// <summary>Tells an export that is probably a mistake: another network, a part of this one, or one in other units.</summary>
internal static class ExportConcerns
{
    // Networks lose a few elements in any month, and small ones thereby a large share.
    private const int FewestThatCount = 5;
    private const double MostLostBuses = 0.1;
    private const double MostLost = 0.2;
    private const double MostGrowth = 3;

    /// <param name="whole">The export with what was kept.</param>
    public static List<string> Find(ElementTranslation ids, Network whole)
    {
        var older = ids.Older.BaseNetwork!;
        var gone = older.Buses.Select(bus => ids.Successors(ElementKey.Of(bus)).Count == 0).ToArray();
        var certain = older.Buses.Count(bus => ids.Pieces(ElementKey.Of(bus)).Count > 0);
        var found = certain == 0 ? "none" : $"only {certain:N0}";
        if (2 * certain < older.Buses.Length)
            return [$"It looks like another network: {found} of this one's {older.Buses.Length:N0} buses can be found in it."];

        // A pole that two lines were joined across is not missed.
        var lost = older
            .Buses.Where((bus, index) => gone[index] && !ids.OlderLines.LinesAt(bus.Id).Any(line => IsJoined(ids, line)))
            .Count();
        var concerns = LostFeeders(older, gone).ToList();
        if (lost >= FewestThatCount && lost > MostLostBuses * older.Buses.Length)
            concerns.Add($"It lacks {lost:N0} of this network's {older.Buses.Length:N0} buses.");
        foreach (var (what, before, after) in Counts(older, whole))
        {
            if (before - after >= FewestThatCount && after < (1 - MostLost) * before)
                concerns.Add($"It has {after:N0} {what}, where this network has {before:N0}.");
        }

        foreach (var (what, before, after) in Totals(older, whole).Where(total => total.Before > 0))
        {
            if (after < (1 - MostLost) * before || after > MostGrowth * before)
                concerns.Add($"It has {after:#,0.#} {what}, where this network has {before:#,0.#}.");
        }

        return concerns;
    }

    private static bool IsJoined(ElementTranslation ids, Line line) =>
        ids.Successors(ElementKey.Of(line)).Any(link => link.Stretch?.ShareOfNew < 1);

    private static IEnumerable<string> LostFeeders(Network older, bool[] gone)
    {
        if (!older.Topology.IsRadial)
            return [];
        var starts = Feeders.StartLines(older);
        var feeders = Enumerable
            .Range(0, gone.Length)
            .Where(bus => starts[bus] >= 0)
            .GroupBy(bus => Feeders.IdOf(older.Lines[starts[bus]]));
        var lost = feeders
            .Where(buses => buses.Count() >= FewestThatCount && buses.All(bus => gone[bus]))
            .Select(buses => buses.Key)
            .ToList();
        return lost.Count == 0 ? [] : [$"It lacks {Counted.Of(lost.Count, "whole feeder")}, such as '{lost[0]}'."];
    }

    private static IEnumerable<(string What, int Before, int After)> Counts(Network older, Network newer)
    {
        (string, int, int) Count(string what, Func<Network, int> count) => (what, count(older), count(newer));
        yield return Count("ties", network => network.Lines.Count(line => line.NormallyOpen));
        yield return Count("lines with a device", network =>
            network.Lines.Count(line => line is not { FromDevice: Device.None, ToDevice: Device.None })
        );
        foreach (var type in ElementTypes.OfNetwork.Where(type => type.Record != typeof(Bus) && type.Record != typeof(Line)))
            yield return Count($"rows of {type.Table}", network => network.Parts[type].Count);
    }

    private static IEnumerable<(string What, double Before, double After)> Totals(Network older, Network newer)
    {
        (string, double, double) Total(string what, Func<Network, double?> sum) => (what, sum(older) ?? 0, sum(newer) ?? 0);
        yield return Total("kW of load", network => network.Buses.Sum(bus => bus.PKw));
        yield return Total("customers", network => network.Buses.Sum(bus => bus.Customers));
        yield return Total("km of line", network => network.Lines.Sum(line => line.LengthKm));
    }
}
