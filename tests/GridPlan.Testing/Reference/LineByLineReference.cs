using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Model.Networks;

namespace GridPlan.Testing.Reference;

/// <summary>
/// Algorithm 3.1 of Benavides (2010): fails each line in turn, and searches the whole network bus by bus for who has supply.
/// It shares no code with the evaluation by sector, which tests and benchmarks hold against it.
/// </summary>
public static class LineByLineReference
{
    public static ReliabilityIndices Indices(Network network, ReliabilitySettings? settings = null) =>
        Indices(network, settings, _ => true);

    /// <summary>The indices of the buses that a filter picks, by their position in the network.</summary>
    public static ReliabilityIndices Indices(Network network, ReliabilitySettings? settings, Func<int, bool> includesBus)
    {
        settings ??= new();
        var (given, tidy) = (network, new PlainTidying(network));
        var rates = AssumedValues.FailureRates(given, settings.Year);
        network = tidy.Network;
        var (plain, assumptions) = (new PlainNetwork(network), network.Assumptions);
        var buses = Enumerable.Range(0, network.Buses.Length).Where(bus => includesBus(given.IndexOfBus(network.Buses[bus].Id))).ToArray();
        var customers = network.Buses.Select(bus => AssumedValues.Customers(bus, assumptions)).ToArray();
        var kw = network.Buses.Select(bus => plain.IsLiterature ? AssumedValues.ApparentKva(bus) : bus.PKw ?? 0).ToArray();
        var curves = network.Buses.Select(bus => CurveOf(bus, assumptions)).ToArray();

        double interruptions = 0,
            momentaries = 0,
            customerHours = 0,
            kwh = 0,
            cost = 0,
            waitingKw = 0;
        foreach (var (line, faulted) in tidy.Faults.Where(fault => fault.Faulted >= 0))
        {
            var repairHours = AssumedValues.RepairHours(given.Lines[line], assumptions);
            foreach (var (cleared, clearingChance) in PlainProtection.Clearings(new PlainFault(plain, faulted)))
            {
                var reclosed = PlainProtection.Reclosed(cleared);
                var blinks = cleared.ClearingDevice == Device.Fuse ? reclosed?.Interrupt() : null;
                foreach (var (fault, switchingChance) in PlainProtection.Switchings(cleared))
                {
                    var (backAfterHours, chance) = (BackAfterHours(fault, settings), clearingChance * switchingChance);
                    foreach (var bus in buses)
                    {
                        if (backAfterHours[bus] is { } back)
                        {
                            var hours = (given.Lines[line].LocationHours ?? 0) + Math.Min(back, repairHours);
                            Count(bus, rates[line] * chance, hours, back >= repairHours ? chance : 0);
                        }
                        else if (blinks?[bus] is not null)
                        {
                            Count(bus, rates[line] * chance, hours: 0, waitingChance: 0);
                        }
                    }
                }

                if (given.Lines[line].TemporaryRate is not { } temporaryRate)
                    continue;
                var interrupted = (reclosed ?? cleared).Interrupt();
                foreach (var bus in buses.Where(bus => interrupted[bus] is not null))
                    Count(bus, temporaryRate * clearingChance, reclosed is null ? assumptions.ResetHours ?? 1 : 0, waitingChance: 0);
            }
        }

        void Count(int bus, double rate, double hours, double waitingChance)
        {
            if (hours <= assumptions.MomentaryMinutes / 60 + 1e-9)
            {
                momentaries += rate * customers[bus];
                return;
            }

            interruptions += rate * customers[bus];
            customerHours += rate * customers[bus] * hours;
            kwh += rate * kw[bus] * hours;
            if (curves[bus] is { } curve)
                cost += rate * kw[bus] * CostPerKw(curve, hours);
            waitingKw += waitingChance * kw[bus];
        }

        var (allCustomers, allKw) = (buses.Sum(bus => customers[bus]), buses.Sum(bus => kw[bus]));
        var hasCosts = assumptions.DamageCurves.Count > 0 && kw.Zip(curves).All(bus => bus.First == 0 || bus.Second is not null);
        return new ReliabilityIndices
        {
            Saifi = Share(interruptions, allCustomers),
            SaidiHours = Share(customerHours, allCustomers),
            CaidiHours = Share(customerHours, interruptions),
            Asai = 1 - Share(customerHours, allCustomers) / 8760,
            Maifi = Share(momentaries, allCustomers),
            EensKwh = kwh,
            Ecost = hasCosts ? cost : null,
            Apse = 1 - Share(waitingKw, allKw * tidy.Faults.Count),
            Customers = allCustomers,
            LoadKw = allKw,
        };
    }

    /// <summary>By bus: null if it is not interrupted, and infinite if only the repair brings it back.</summary>
    private static double?[] BackAfterHours(PlainFault fault, ReliabilitySettings settings)
    {
        if (settings.Restoration == RestorationMode.Electrical)
            return new PlainElectricalRestoration(fault, settings.Algorithm).Run();
        var backAfterHours = fault.Interrupt();
        foreach (var hours in fault.Network.SwitchingTimes)
        {
            fault.AdvanceTo(hours);
            fault.NoteSupply(backAfterHours, fault.Connected(overTies: settings.Restoration == RestorationMode.Connectivity));
        }

        return backAfterHours;
    }

    private static DamageCurve? CurveOf(Bus bus, Assumptions assumptions) =>
        assumptions.DamageCurves.FirstOrDefault(curve => curve.CustomerClass == bus.CustomerClass)
        ?? assumptions.DamageCurves.FirstOrDefault(curve => curve.CustomerClass is null);

    private static double CostPerKw(DamageCurve curve, double hours)
    {
        var segments = curve.Points.Prepend(new DamagePoint(0, 0)).Zip(curve.Points).ToList();
        var (from, to) = segments.FirstOrDefault(segment => hours <= segment.Second.Hours, segments[^1]);
        return double.Lerp(from.CostPerKw, to.CostPerKw, (hours - from.Hours) / (to.Hours - from.Hours));
    }

    private static double Share(double part, double whole) => whole == 0 ? 0 : part / whole;
}
