using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>The controls of a bank as one, with their mean settings.</summary>
/// <param name="CompensationOhm">For the current of the balanced line.</param>
internal sealed record BankRegulator(DssRegControl Control, CircuitBus Bus, double SetPu, Complex CompensationOhm, DssWinding Taps)
{
    /// <summary>Whether every phase of the bank has a control.</summary>
    public bool IsWhole { get; private init; }

    /// <summary>Whether it holds the other side than its control names, because it is fed backwards in the normal state.</summary>
    public bool IsReversed { get; private init; }

    public static BankRegulator? Of(PhaseBank bank)
    {
        if (bank.Main is not TransformerPart)
            return null;
        var named = bank.Parts.Any(part => part.At(bank.To).Control is not null) ? bank.To : bank.From;
        var units = bank.Parts.Where(part => part.At(named).Control is not null).ToList();
        if (units.Count == 0)
            return null;

        var control = units[0].At(named).Control!;
        var isReversed = control.RegulatesBackwards && bank.Below == bank.Other(named);
        var bus = isReversed ? bank.Other(named) : named;
        var end = units[0].At(bus);
        var setKv = 0.0;
        var ohms = Complex.Zero;
        foreach (var unit in units)
        {
            setKv += unit.At(named).Control!.SetKv(isReversed) / units.Count;
            ohms += unit.At(named).Control!.CompensationOhm(isReversed) / units.Count;
        }

        // A tap on the other winding moves the held voltage the other way.
        var taps = ((DssTransformer)units[0].Element).Windings[control.TapWinding];
        if (control.TapWinding != end.Terminal)
            taps = taps with { MinTap = 1 / taps.MaxTap, MaxTap = 1 / taps.MinTap };
        var setPu = setKv * (end.IsBetweenPhases ? 1 : Math.Sqrt(3)) / bus.Kv;
        return new(control, bus, setPu, ohms * BalancedOverOwn(bank, end), taps)
        {
            IsWhole = bank.IsOpenDelta || units.Sum(unit => unit.Phases) == bank.Phases,
            IsReversed = isReversed,
        };
    }

    /// <summary>
    /// A control sets its conductor's current against its winding's voltage. In an open delta the two settings are turned 30 degrees
    /// either way, so their mean is short by cos 30.
    /// </summary>
    private static double BalancedOverOwn(PhaseBank bank, PartEnd end) =>
        !end.IsBetweenPhases ? 3.0 / bank.Phases
        : bank.IsOpenDelta ? 2.0 / 3
        : bank.Main.Phases == 1 && bank.Parts.Count < 3 ? 1
        : 1 / Math.Sqrt(3);
}
