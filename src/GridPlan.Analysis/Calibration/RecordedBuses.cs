using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Calibration;

/// <summary>The record that a network's own buses hold, such as the DIC and FIC of a BDGD.</summary>
internal static class RecordedBuses
{
    public static bool Exist(Network network) => network.Buses.Any(bus => bus.RecordedSaifi is not null);

    /// <summary>A feeder's customers without a record are taken to fare as its others.</summary>
    public static Evidence Read(ModelledFeeders model, List<string> warnings)
    {
        var network = model.Network;
        var recorded = network
            .Buses.Select(
                (bus, index) => (Bus: bus, Zone: model.ZoneOfBus(index), Customers: AssumedValues.Customers(bus, network.Assumptions))
            )
            .Where(point => point is { Bus.RecordedSaifi: not null, Zone: >= 0, Customers: > 0 })
            .ToLookup(point => model.Zones[point.Zone].Feeder);
        var evidence = new Evidence(model, years: 1)
        {
            CountsFaults = false,
            Covers = [.. model.Feeders.Select((_, feeder) => recorded.Contains(feeder))],
        };
        foreach (var points in recorded)
        {
            var feeder = model.Feeders[points.Key];
            var scale = feeder.Customers / points.Sum(point => point.Customers);
            var interruptions = scale * points.Sum(point => point.Customers * point.Bus.RecordedSaifi!.Value);
            var timed =
                scale
                * points
                    .Where(point => point.Bus.RecordedSaidiHours is not null)
                    .Sum(point => point.Customers * point.Bus.RecordedSaifi!.Value);
            var hours = scale * points.Sum(point => point.Customers * point.Bus.RecordedSaidiHours ?? 0);
            var modelled = model.Before[points.Key].Interruptions;
            if (interruptions == 0)
                continue;

            // As many equal faults as would make the feeder's mean as unsure as the model's unequal ones do.
            var faults = modelled > 0 && feeder.FaultRate > 0 ? interruptions / modelled * feeder.FaultRate / (1 + feeder.SizeSpread) : 1;
            evidence.Inside[points.Key].Add(faults, interruptions / faults, timed / faults, hours / faults);
        }

        if (!evidence.HasFaults)
            throw new InvalidInputException("The buses record no interruption, so there is nothing to fit.", "Give an outage log.");
        warnings.Add(
            "Recorded indices such as DIC and FIC name no cause. The factors therefore take in planned work and the faults of services, "
                + "low voltage and bulk supply, and overstate what switches can gain. An outage log tells them apart."
        );
        var shared = recorded.SelectMany(points => points).Select(point => point.Bus.RecordedSaifi!.Value).Order().ToList();
        if (recorded.Count > 1 && shared[shared.Count / 20] is > 0 and var floor)
            warnings.Add(
                $"Nineteen in twenty load points record at least {floor:0.##} interruptions. Up to that many may be losses of bulk supply."
            );
        return evidence;
    }
}
