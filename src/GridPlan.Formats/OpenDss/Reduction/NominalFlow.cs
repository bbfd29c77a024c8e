using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>An estimate of the flow at nominal load, phase by phase, for the choices that the reduction has to make.</summary>
internal static class NominalFlow
{
    /// <summary>Carries each bus's currents, and the losses on the way, up to its source.</summary>
    public static void Gather(CircuitGraph graph)
    {
        foreach (var bus in graph.Downwards)
            bus.Currents.StartFrom(bus.Own);
        for (var i = graph.Downwards.Count - 1; i >= 0; i--)
        {
            if (graph.Downwards[i] is not { IsSupplied: true, Feed: { } bank, Above: { } above } bus)
                continue;
            bank.Balanced ??= bank.Reduce(bus.Currents);
            var kva = bus.Currents.Kva;
            var loss = PuPerKva(bank) * (kva.Real * kva.Real + kva.Imaginary * kva.Imaginary);
            var isBetweenPhases = bank.Main.At(above).IsBetweenPhases;
            var isRedrawn = bank.Phases == 1 || bus.IsSplitPhase;
            if (!isRedrawn)
                above.Currents.Add(bus.Currents, trapsZeroSequence: isBetweenPhases);

            // Losses beyond the load itself mean that no power flow exists, which the power flow will say.
            above.Currents.Draw(
                (isRedrawn ? kva : 0) + (loss.Magnitude < kva.Magnitude ? loss : 0),
                bank.PhaseBitsAt(above),
                isBetweenPhases
            );
        }
    }

    /// <summary>One pass down from the sources, with regulators taken as stepless.</summary>
    public static void EstimateVoltages(CircuitGraph graph)
    {
        foreach (var bus in graph.Downwards.TakeWhile(bus => bus.IsSupplied))
        {
            var bank = bus.Feed;
            var sendingPu = bank is null
                ? graph.Sources[bus].Pu * graph.Sources[bus].LineToLineKv / bus.Kv
                : bus.Above!.EstimatedPu * (bus == bank.To ? bank.Tap : 1 / bank.Tap);
            var puPerKva = bank is null ? SourcePuPerKva(graph.Sources[bus], bus) : PuPerKva(bank);
            bus.EstimatedPu = Behind(sendingPu, puPerKva, bus.Currents.Kva) ?? sendingPu;
            bus.ReactancePuPerKvar = puPerKva.Imaginary + (bus.Above?.ReactancePuPerKvar ?? 0);
            if (bank is null || BankRegulator.Of(bank) is not { } regulator || regulator.Bus != bus)
                continue;
            var wantedPu =
                regulator.SetPu
                + (regulator.CompensationOhm * Complex.Conjugate(bus.Currents.Kva)).Real / (1000 * bus.Kv * bus.Kv * bank.InParallel);
            var heldPu = Math.Max(bus.EstimatedPu * regulator.Taps.MinTap, Math.Min(bus.EstimatedPu * regulator.Taps.MaxTap, wantedPu));
            bus.EstimatedPu = heldPu;
            bus.ReactancePuPerKvar = heldPu == wantedPu ? 0 : bus.ReactancePuPerKvar;
        }
    }

    /// <summary>The voltage at a source's bus, in per unit of the bus's kV, with its impedance carrying the nominal flow.</summary>
    public static double HeldPu(DssSource source, CircuitBus bus, ImportLog log)
    {
        var open = source.Pu * source.LineToLineKv / bus.Kv;
        if (Behind(open, SourcePuPerKva(source, bus), bus.Currents.Kva) is not { } held)
        {
            log.Warn(source.Place, $"{source.FullName} is too weak for its load. Its impedance was left out.");
            return open;
        }

        if (Math.Abs(open - held) < 1e-5)
            return open;
        log.Conversions.Add(
            $"{source.FullName} is held at {held:0.00000} pu, which its impedance leaves of {open:0.#####} pu at nominal load."
        );
        return Math.Round(held, 5);
    }

    /// <summary>The drop along a bank and those in parallel with it, for the power of all phases.</summary>
    public static Complex PuPerKva(PhaseBank bank) => bank.Balanced!.Ohms / (1000 * bank.Lower.Kv * bank.Lower.Kv * bank.InParallel);

    private static Complex SourcePuPerKva(DssSource source, CircuitBus bus) =>
        source.ImpedanceOhm * (source.Phases == 1 ? 3 : 1) / (1000 * bus.Kv * bus.Kv);

    /// <summary>From V^4 + (2 (R P + X Q) - E^2) V^2 + |Z S|^2 = 0. Null where no voltage carries the power.</summary>
    private static double? Behind(double sendingPu, Complex puPerKva, Complex kva)
    {
        var drop = puPerKva * Complex.Conjugate(kva);
        var half = sendingPu * sendingPu / 2 - drop.Real;
        return Math.Sqrt(half + Math.Sqrt(half * half - drop.Magnitude * drop.Magnitude)) is > 0 and var pu ? pu : null;
    }
}
