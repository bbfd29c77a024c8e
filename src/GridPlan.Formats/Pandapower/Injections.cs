using GridPlan.Model.Networks;
using static GridPlan.Formats.Reading.Rounding;

namespace GridPlan.Formats.Pandapower;

/// <summary>Reads the tables of what stands at a bus: sources, loads, generators and shunts.</summary>
internal sealed class Injections(PandapowerFile file, PandapowerNetwork network)
{
    private readonly Dictionary<string, double?> _solvedMvar = [];

    public static string[] Tables { get; } =
    ["ext_grid", "load", "asymmetric_load", "motor", "storage", "sgen", "asymmetric_sgen", "gen", "shunt", "ward", "xward"];

    public void Read()
    {
        file.ForEach("res_gen", row => _solvedMvar[row.Index] = row.Optional("q_mvar"));
        ForEach("ext_grid", AddSource);
        ForEach("load", (row, bus) => AddLoad(row, bus, row.Number("p_mw"), row.Number("q_mvar")));
        ForEach("asymmetric_load", (row, bus) => AddLoad(row, bus, SumOfPhases(row, "p_?_mw"), SumOfPhases(row, "q_?_mvar")));
        ForEach("motor", AddMotor);
        ForEach("storage", (row, bus) => AddLoad(row, bus, row.Number("p_mw"), row.Optional("q_mvar") ?? 0));
        ForEach("sgen", (row, bus) => AddGeneration(row, bus, row.Number("p_mw"), row.Optional("q_mvar") ?? 0));
        ForEach("asymmetric_sgen", (row, bus) => AddGeneration(row, bus, SumOfPhases(row, "p_?_mw"), SumOfPhases(row, "q_?_mvar")));
        ForEach("gen", AddMachine);
        ForEach("shunt", AddShunt);
        ForEach("ward", AddWard);
        ForEach("xward", AddWard);
    }

    private static string IdOf(FrameRow row) => $"{row.Frame.Name}-{row.Index}";

    private static double Scale(FrameRow row) => 1000 * (row.Optional("scaling") ?? 1);

    private static double Exponent(FrameRow row, char power)
    {
        double Share(char kind) => (row.Optional($"const_{kind}_{power}_percent") ?? row.Optional($"const_{kind}_percent") ?? 0) / 100;
        return 2 * Share('z') + Share('i');
    }

    /// <summary>Null for constant power.</summary>
    private static double? MeanExponent(double load, double exponent, double addedLoad, double addedExponent)
    {
        var weighted = Math.Abs(load) * exponent + Math.Abs(addedLoad) * addedExponent;
        return weighted > 0 ? Tidy(weighted / (Math.Abs(load) + Math.Abs(addedLoad))) : null;
    }

    private void ForEach(string table, Action<FrameRow, string> read) =>
        file.ForEach(table, row =>
        {
            if (network.BusOf(row) is { } bus)
                read(row, bus);
        });

    private double SumOfPhases(FrameRow row, string column)
    {
        if (column[0] == 'p')
            network.Omissions.Add($"Phases were summed in the {row.Frame.Name} table, so the worst one fares worse than shown", row.Index);
        return "abc".Sum(phase => row.Number(column.Replace('?', phase)));
    }

    private void AddSource(FrameRow row, string id) =>
        network.Change(id, bus => bus with { Source = true, SetPu = row.Optional("vm_pu") is not 1 and var set ? set : null });

    private void AddLoad(FrameRow row, string bus, double mw, double mvar)
    {
        if (mw * Scale(row) < 0)
            network.Convert("Negative loads became generators.");
        Add(row, bus, mw * Scale(row), mvar * Scale(row), generates: mw * Scale(row) < 0);
        if (mw * Scale(row) < 0 && Exponent(row, 'p') + Exponent(row, 'q') > 0)
            network.Omissions.Add("Negative loads that vary with voltage were read as constant power", row.Index);
    }

    private void AddGeneration(FrameRow row, string bus, double mw, double mvar)
    {
        if (mw * Scale(row) < 0)
            network.Omissions.Add($"Negative generation in the {row.Frame.Name} table was read as load", row.Index);
        Add(row, bus, -mw * Scale(row), -mvar * Scale(row), generates: mw * Scale(row) >= 0);
    }

    private void Add(FrameRow row, string id, double takenKw, double takenKvar, bool generates)
    {
        if (!generates)
        {
            var (pExponent, qExponent) = (Exponent(row, 'p'), Exponent(row, 'q'));
            if (pExponent + qExponent > 0)
                network.Convert("Shares of constant impedance and current became exponents with the same slope at 1 pu.");
            network.Change(id, bus =>
                bus with
                {
                    PKw = Tidy((bus.PKw ?? 0) + takenKw),
                    QKvar = Tidy((bus.QKvar ?? 0) + takenKvar),
                    PExponent = MeanExponent(bus.PKw ?? 0, bus.PExponent ?? 0, takenKw, pExponent),
                    QExponent = MeanExponent(bus.QKvar ?? 0, bus.QExponent ?? 0, takenKvar, qExponent),
                }
            );
            return;
        }

        network.Convert("Generators and shunts are named by their table and index, and keep their scaling.");
        var generator = new Generator
        {
            Id = IdOf(row),
            Bus = id,
            PKw = Math.Abs(Tidy(takenKw)),
            QKvar = takenKvar == 0 ? null : Tidy(-takenKvar),
        };
        network.Add(generator, row);
    }

    private void AddMotor(FrameRow row, string bus)
    {
        var mw = row.Number("pn_mech_mw") * (row.Optional("loading_percent") ?? 100) / (row.Optional("efficiency_percent") ?? 100);
        AddLoad(row, bus, mw, mw * Math.Tan(Math.Acos(row.Number("cos_phi"))));
    }

    private void AddMachine(FrameRow row, string bus)
    {
        if (row.Flag("slack", false))
        {
            AddSource(row, bus);
            return;
        }

        var mvar = _solvedMvar.GetValueOrDefault(row.Index);
        var reactive = mvar is null ? "no reactive power" : "the reactive power of the file's results";
        network.Omissions.Add($"Generators of the gen table hold no voltage, and feed in {reactive}", row.Index);
        var kw = row.Number("p_mw") * Scale(row);
        Add(row, bus, -kw, -1000 * (mvar ?? 0), generates: kw >= 0);
    }

    private void AddShunt(FrameRow row, string bus)
    {
        if (row.Flag("step_dependency_table", false))
            network.Omissions.Add("The tables of shunts' steps were left out", row.Index);
        var ratio = network.FindBus(bus)!.Kv / row.Optional("vn_kv") ?? 1;
        var scale = 1000 * (row.Optional("step") ?? 1) * ratio * ratio;
        network.AddShunt(IdOf(row), bus, scale * (row.Optional("p_mw") ?? 0), -scale * row.Number("q_mvar"), row.Frame.Place);
    }

    private void AddWard(FrameRow row, string bus)
    {
        network.Convert("A ward equivalent became a load and a shunt.");
        if (row.Frame.Name == "xward")
            network.Omissions.Add("The voltage sources of extended ward equivalents were left out", row.Index);
        AddLoad(row, bus, row.Number("ps_mw"), row.Number("qs_mvar"));
        network.AddShunt(IdOf(row), bus, 1000 * row.Number("pz_mw"), -1000 * row.Number("qz_mvar"), row.Frame.Place);
    }
}
