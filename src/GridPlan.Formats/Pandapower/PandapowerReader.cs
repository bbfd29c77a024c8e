using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Reading.Rounding;

namespace GridPlan.Formats.Pandapower;

/// <summary>Reads what pandapower's <c>to_json</c> writes.</summary>
internal sealed class PandapowerReader(PandapowerFile file, ImportLog log)
{
    // Converted cases carry 99,999 kA for no limit.
    private const double UnlimitedKa = 1000;

    private static readonly string[] TablesRead =
    [
        .. Injections.Tables,
        .. "bus bus_geodata line line_geodata impedance trafo trafo3w switch protection".Split(' '),
    ];

    private static readonly string[] TablesWithoutElements = ["poly_cost", "pwl_cost", "measurement", "group"];

    private readonly PandapowerNetwork _network = new(log);

    public Network Read()
    {
        file.RequireKnownVersion();
        file.ForEach("bus", AddBus);
        file.ForEach("bus_geodata", Locate);
        new Injections(file, _network).Read();
        file.ForEach("line", AddLine);
        file.ForEach("line_geodata", AddRoute);
        DropPlaceholderLengths();
        file.ForEach("impedance", AddImpedance);
        var transformers = new Transformers(_network);
        file.ForEach("trafo", transformers.AddTwoWindings);
        file.ForEach("trafo3w", transformers.AddThreeWindings);
        new Switchgear(file, _network).Read();
        transformers.AddIron();
        foreach (var table in file.TableNames.Except(TablesRead).Except(TablesWithoutElements))
            file.ForEach(table, row => _network.Omissions.Add($"Elements were left out, from the {table} table", row.Index));

        _network.Omissions.Report(file.Name, log);
        _network.Convert("Ids are the tables' indices. Loads were scaled and summed by bus, and MW became kW.");
        _network.Convert("Impedances per km became those of whole lines.");
        return SubstationFeeders.Name(
            _network.Build(),
            isSwitch: line => line.Id.StartsWith("switch-", StringComparison.Ordinal),
            isWinding: line => line.Id.StartsWith("trafo", StringComparison.Ordinal),
            log
        );
    }

    private static string? RouteOf(FrameRow row) => row.Points() is { Count: > 2 } points ? LineRoute.Format(points) : null;

    private void AddBus(FrameRow row)
    {
        if (!row.InService)
        {
            _network.LeaveOutBus(row.Index);
            return;
        }

        var point = row.Point();
        var bus = new Bus
        {
            Id = row.Index,
            Name = row.Text("name"),
            Kv = row.Number("vn_kv"),
            X = point?.X,
            Y = point?.Y,
        };
        _network.Add(bus, row);
    }

    private void Locate(FrameRow row) =>
        _network.Change(row.Index, bus => bus with { X = row.Optional("x") ?? row.Point()?.X, Y = row.Optional("y") ?? row.Point()?.Y });

    private void AddLine(FrameRow row)
    {
        var (km, parallel, ka) = (row.Number("length_km"), row.Optional("parallel") ?? 1, row.Optional("max_i_ka"));
        if (row.Optional("g_us_per_km") > 0)
            _network.Omissions.Add("The conductance of lines was left out", row.Index);
        if (parallel > 1)
            _network.Convert("Parallel circuits in one row became one line.");
        if (ka >= UnlimitedKa)
            _network.Convert($"A rating of {UnlimitedKa:N0} kA or more is no limit.");
        var microsiemens = 2 * Math.PI * (file.Number("f_hz") ?? 50) * row.Optional("c_nf_per_km") * km * parallel / 1000;
        var line = new Line
        {
            Id = row.Index,
            From = row.Reference("from_bus"),
            To = row.Reference("to_bus"),
            NormallyOpen = !row.InService,
            LengthKm = km,
            ROhm = Tidy(row.Number("r_ohm_per_km") * km / parallel),
            XOhm = Tidy(row.Number("x_ohm_per_km") * km / parallel),
            AmpacityA = ka is > 0 and < UnlimitedKa ? Tidy(1000 * ka.Value * parallel * (row.Optional("df") ?? 1)) : null,
            ChargingUs = microsiemens > 0 ? Tidy(microsiemens.Value) : null,
            Route = RouteOf(row),
        };
        _network.Add(line, row);
    }

    private void AddRoute(FrameRow row)
    {
        if (_network.FindLine(row.Index) is { } line && RouteOf(row) is { } route)
            _network.Replace(line with { Route = route });
    }

    /// <summary>Cases converted from per-unit make every line 1 km long, and failure rates per km would rest on nothing.</summary>
    private void DropPlaceholderLengths()
    {
        var lines = _network.Lines.ToList();
        if (lines.Count < 2 || lines.Exists(line => line.LengthKm != 1))
            return;
        foreach (var line in lines)
            _network.Replace(line with { LengthKm = null });
        _network.Convert("Every line is exactly 1 km long, which marks a placeholder, so lengths were left out.");
    }

    private void AddImpedance(FrameRow row)
    {
        var (from, to, id) = (row.Reference("from_bus"), row.Reference("to_bus"), $"impedance-{row.Index}");
        var kv = Math.Min(_network.FindBus(from)?.Kv ?? 1, _network.FindBus(to)?.Kv ?? 1);
        var (resistance, reactance, baseOhm) = (row.Number("rft_pu"), row.Number("xft_pu"), kv * kv / row.Number("sn_mva"));
        string[] shunts = ["gf_pu", "bf_pu", "gt_pu", "bt_pu"];
        var isPlain = (row.Optional("rtf_pu") ?? resistance) == resistance && (row.Optional("xtf_pu") ?? reactance) == reactance;
        if (!isPlain || shunts.Any(column => row.Optional(column) is not (null or 0)))
            _network.Omissions.Add("Only the series values from the from bus were read of impedances", id);
        _network.Convert("Impedances are lines named impedance-N.");
        var line = new Line { Id = id, From = from, To = to, NormallyOpen = !row.InService };
        _network.Add(line with { ROhm = Tidy(resistance * baseOhm), XOhm = Tidy(reactance * baseOhm) }, row);
    }
}
