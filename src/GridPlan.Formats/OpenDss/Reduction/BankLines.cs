using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>Turns each bank into a line, and its controls into a regulator.</summary>
internal sealed class BankLines(DssCircuit circuit, BankDevices devices, NetworkDraft draft)
{
    private readonly UniqueIds _lineIds = new();
    private readonly UniqueIds _regulatorIds = new();

    public void Add(PhaseBank bank)
    {
        var main = bank.Main;
        var bankName = bank.Parts.Count > 1 ? (main.Element as DssTransformer)?.Bank : null;
        var id = _lineIds.Take(bankName is not null && _lineIds.IsFree(bankName) ? bankName : main.Name, main.Element);

        // The network keeps the values of one phase, and its power flow scales them back to the balanced line's.
        var phases = circuit.Notes.Find(LineType.Instance, id, nameof(Line.Phases)) as int? ?? (bank.IsOpenDelta ? 3 : bank.Phases);
        var share = Math.Clamp(phases, 1, 3) / 3.0;
        var balanced = bank.Balanced ?? bank.Reduce(null);
        var (fromDevice, toDevice) = devices.At(bank);
        var line = new Line
        {
            Id = id,
            From = bank.From.Name,
            To = bank.To.Name,
            NormallyOpen = bank.IsOpen,
            Phases = phases == 3 ? null : phases,
            Transformer = main is TransformerPart ? true : null,
            LengthKm = Tidy((main.Element as DssLine)?.LengthKm),
            ROhm = Rounding.Tidy(balanced.Ohms.Real * share),
            XOhm = Rounding.Tidy(balanced.Ohms.Imaginary * share),
            ChargingUs = BalancedNetwork.UnlessZero(Math.Max(0, balanced.ChargingUs / share)),
            AmpacityA = Tidy(balanced.Amps / share),
            Tap = Rounding.Tidy(bank.Tap) is not 1 and var tap ? tap : null,
            FailureRate = Tidy(FailureRate(bank)),
            RepairHours = main.Element.Ratings.RepairHours,
            FromDevice = fromDevice,
            ToDevice = toDevice,
            Feeder = bank.Feeder,
        };
        if (line.LengthKm is null && main.Element is DssLine && line.FailureRate is null && !bank.IsOpen)
            circuit.Omissions.Add("Lines without a unit of length have no length, so their failure rates go by resistance", id);
        draft.Add(circuit.Notes.Complete(LineType.Instance, line), main.Element.Place);
        if (BankRegulator.Of(bank) is { } regulator)
            AddRegulator(regulator, id, share);
    }

    private static double? Tidy(double? value) => value is { } known ? Rounding.Tidy(known) : null;

    /// <summary>A fault on any phase is a fault on the bank.</summary>
    private static double? FailureRate(PhaseBank bank)
    {
        double? sum = null;
        foreach (var part in bank.Parts)
            sum = part.FailureRate + sum ?? part.FailureRate ?? sum;
        return sum;
    }

    private void AddRegulator(BankRegulator held, string lineId, double share)
    {
        var name = held.Control.Name;
        if (!held.IsWhole)
            circuit.Omissions.Add("Regulators on some phases of a bank act on all of them", name);
        if (held.IsReversed)
            circuit.Omissions.Add("Reversible regulators that are fed backwards took their reverse settings", name);
        else if (held.Control.RegulatesBackwards)
            circuit.Omissions.Add("Regulators' settings for reverse flow were left out", name);
        var regulator = new Regulator
        {
            Id = _regulatorIds.Take(name, held.Control),
            Line = lineId,
            Bus = held.Bus.Name,
            SetPu = Rounding.Tidy(held.SetPu),
            MinTap = Rounding.Tidy(Math.Min(1, held.Taps.MinTap)),
            MaxTap = Rounding.Tidy(Math.Max(1, held.Taps.MaxTap)),
            TapStep = Rounding.Tidy(Math.Abs(held.Taps.TapStep)),
            CompensationROhm = BalancedNetwork.UnlessZero(held.CompensationOhm.Real * share),
            CompensationXOhm = BalancedNetwork.UnlessZero(held.CompensationOhm.Imaginary * share),
        };
        draft.Add(circuit.Notes.Complete(RegulatorType.Instance, regulator), held.Control.Place);
    }
}
