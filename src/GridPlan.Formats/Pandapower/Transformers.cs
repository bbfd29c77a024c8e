using System.Numerics;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Reading.Rounding;

namespace GridPlan.Formats.Pandapower;

/// <summary>Reads transformers of two and three windings as lines, and their iron as shunts.</summary>
internal sealed class Transformers(PandapowerNetwork network)
{
    private static readonly string[] Windings = ["hv", "mv", "lv"];

    // Held until the switches have told which transformers are open.
    private readonly List<(string Line, string Bus, Complex Kva, Place Place)> _iron = [];

    public static string IdOf(string index) => $"trafo-{index}";

    /// <summary>The lines of the star that stands for a transformer of three windings.</summary>
    public static IEnumerable<string> ArmsOf(string index) => Windings.Select(winding => $"trafo3w-{index}-{winding}");

    public void AddTwoWindings(FrameRow row)
    {
        var (high, low) = (row.Reference("hv_bus"), row.Reference("lv_bus"));
        var (units, highPu, lowPu) = (row.Optional("parallel") ?? 1, WindingPu(row, "hv"), WindingPu(row, "lv"));
        var (mva, kv) = (row.Number("sn_mva") * units, row.Number("vn_lv_kv"));
        var ohms = Impedance(row, "", mva) * Math.Pow(kv * TapFactor(row, "lv"), 2);
        network.Convert("Transformers are lines named trafo-N, with the ohms and amperes of their low-voltage side and no phase shift.");
        network.Add(Winding(row, IdOf(row.Index), (high, low), ohms, lowPu / highPu, mva / kv) with { Transformer = true }, row);

        // The iron lies between the windings, so each side takes half.
        var iron = Iron(row, row.Number("sn_mva")) * units / 2;
        _iron.Add((IdOf(row.Index), high, iron / (highPu * highPu), row.Frame.Place));
        _iron.Add((IdOf(row.Index), low, iron / (lowPu * lowPu), row.Frame.Place));
    }

    public void AddThreeWindings(FrameRow row)
    {
        var star = $"trafo3w-{row.Index}";
        var mva = Array.ConvertAll(Windings, winding => row.Number($"sn_{winding}_mva"));
        var starKv = network.FindBus(row.Reference("hv_bus"))?.Kv ?? row.Number("vn_hv_kv");
        network.Add(new Bus { Id = star, Kv = starKv }, row);
        network.Convert("A three-winding transformer is a bus trafo3w-N with a line to each winding. It fails on the hv one.");

        // The file gives the impedances from each winding to the next, each on the lesser of the two ratings.
        var pairs = Windings.Select((winding, side) => Impedance(row, $"_{winding}", Math.Min(mva[side], mva[(side + 1) % 3]))).ToArray();
        foreach (var (side, id) in ArmsOf(row.Index).Index())
        {
            var perUnit = (pairs[side] + pairs[(side + 2) % 3] - pairs[(side + 1) % 3]) / 2;
            if (perUnit.Real < 0)
                network.Omissions.Add("Negative resistances in the stars of three-winding transformers were read as 0", id);
            perUnit = new(Math.Max(0, perUnit.Real), perUnit.Imaginary);
            var winding = Windings[side];
            var (bus, windingPu, ratedKv) = (row.Reference($"{winding}_bus"), WindingPu(row, winding), row.Number($"vn_{winding}_kv"));
            var kv = side == 0 ? starKv : ratedKv * TapFactor(row, winding);
            var (ends, tap) = side == 0 ? ((bus, star), 1 / windingPu) : ((star, bus), windingPu);
            var arm = Winding(row, id, ends, perUnit * kv * kv, tap, mva[side] / ratedKv);
            network.Add(side == 0 ? arm with { Transformer = true } : arm with { FailureRate = 0 }, row);
        }

        _iron.Add(($"{star}-hv", star, Iron(row, mva[0]), row.Frame.Place));
    }

    public void AddIron()
    {
        foreach (var (id, bus, kva, place) in _iron.Where(iron => iron.Kva != 0))
        {
            if (network.FindLine(id) is not { NormallyOpen: false } line)
                continue;
            network.Convert("Iron losses and magnetising currents became shunts named after their transformer.");
            var side = line.Id.StartsWith("trafo3w", StringComparison.Ordinal) ? "" : bus == line.From ? "-hv" : "-lv";
            network.AddShunt($"{id}{side}-iron", bus, kva.Real, -kva.Imaginary, place);
        }
    }

    /// <summary>In per unit of 1 MVA.</summary>
    private static Complex Impedance(FrameRow row, string side, double mva)
    {
        var (whole, resistance) = (row.Number($"vk{side}_percent") / 100 / mva, row.Number($"vkr{side}_percent") / 100 / mva);
        if (resistance > Math.Abs(whole))
            row.Fail($"vkr{side}_percent", $"It is above vk{side}_percent.");
        return new(resistance, Math.CopySign(Math.Sqrt(Math.Max(0, whole * whole - resistance * resistance)), whole));
    }

    /// <summary>The kW and kvar that it takes without load, at its rated voltage.</summary>
    private static Complex Iron(FrameRow row, double mva)
    {
        var (kw, kva) = (row.Optional("pfe_kw") ?? 0, (row.Optional("i0_percent") ?? 0) * 10 * mva);
        return new(kw, Math.Sqrt(Math.Max(0, kva * kva - kw * kw)));
    }

    /// <summary>What the tap changers on one side multiply its rated voltage by.</summary>
    private static double TapFactor(FrameRow row, string side)
    {
        var factor = 1.0;
        foreach (var tap in (string[])["tap", "tap2"])
        {
            // From version 3 on, a tap without a type does nothing.
            var changesRatio = row.Has($"{tap}_changer_type")
                ? row.Text($"{tap}_changer_type") is not (null or "Ideal")
                : !row.Flag($"{tap}_phase_shifter", false);
            if (!changesRatio || row.Text($"{tap}_side") != side)
                continue;
            var steps = row.Optional($"{tap}_pos") - (row.Optional($"{tap}_neutral") ?? 0) ?? 0;
            var angle = double.DegreesToRadians(row.Optional($"{tap}_step_degree") ?? 0);
            factor *= (1 + Complex.FromPolarCoordinates(steps * (row.Optional($"{tap}_step_percent") ?? 0) / 100, angle)).Magnitude;
        }

        return factor;
    }

    /// <summary>A winding's voltage at its tap, in per unit of its bus.</summary>
    private double WindingPu(FrameRow row, string side)
    {
        var ratedKv = row.Number($"vn_{side}_kv");
        return ratedKv * TapFactor(row, side) / (network.FindBus(row.Reference($"{side}_bus"))?.Kv ?? ratedKv);
    }

    private Line Winding(FrameRow row, string id, (string From, string To) ends, Complex ohms, double tap, double mvaPerKv)
    {
        var isTapped = row.Optional("tap_pos") - (row.Optional("tap_neutral") ?? 0) is not (null or 0);
        if (row.Flag("tap_dependency_table", false) || row.Flag("tap_dependent_impedance", false))
            network.Omissions.Add("The tables by which transformers vary with their tap were left out", id);
        else if (isTapped && Windings.All(side => TapFactor(row, side) == 1))
            network.Omissions.Add("Taps that only shift the phase, or that lack a type, side or step, were left out", id);
        return new Line
        {
            Id = id,
            From = ends.From,
            To = ends.To,
            NormallyOpen = !row.InService,
            ROhm = Tidy(ohms.Real),
            XOhm = Tidy(ohms.Imaginary),
            AmpacityA = Tidy(1000 * mvaPerKv * (row.Optional("df") ?? 1) / Math.Sqrt(3)),
            Tap = Tidy(tap) == 1 ? null : Tidy(tap),
        };
    }
}
