using System.Text.Json;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Reading.Rounding;

namespace GridPlan.Formats.Pandapower;

/// <summary>Reads what pandapower's <c>to_json</c> writes. Its <c>_module</c> and <c>_class</c> names are text and load nothing.</summary>
internal sealed class PandapowerReader(JsonText text, ImportLog log)
{
    // Converted cases carry 99,999 kA for no limit.
    private const double UnlimitedKa = 1000;

    private static readonly string[] TablesRead = ["bus", "bus_geodata", "load", "ext_grid", "gen", "line", "trafo", "switch"];
    private static readonly string[] TablesWithoutElements = ["line_geodata", "poly_cost", "pwl_cost", "measurement", "group"];

    private readonly JsonElement _net = JsonText.Member(text.Root, "_object");
    private readonly Omissions _omissions = new();
    private readonly OrderedDictionary<string, Bus> _buses = [];
    private readonly HashSet<string> _busesOut = [];
    private readonly OrderedDictionary<string, (Line Line, Place Place)> _lines = [];
    private readonly HashSet<string> _linesOut = [];
    private Place _busTable;

    public Network Read()
    {
        if (JsonText.IsAbsent(JsonText.Member(_net, "bus")))
            throw new Place(text.File).Refuse("The network has no bus table.", "Save it again with pandapower 2 or later.");

        ForEach("bus", AddBus);
        ForEach("bus_geodata", row => Change(row.Index, bus => bus with { X = row.Optional("x"), Y = row.Optional("y") }));
        ForEach("load", AddLoad);
        ForEach("ext_grid", AddSource);
        ForEach("gen", AddGenerator);
        ForEach("line", AddLine);
        DropPlaceholderLengths();
        ForEach("trafo", AddTransformer);
        ForEach("switch", AddSwitch);
        NoteOtherTables();

        _omissions.Report(text.File, log);
        Convert("Ids are the tables' indices. Loads were scaled and summed by bus, and MW became kW.");
        Convert("Impedances per km became those of whole lines.");
        var draft = new NetworkDraft(log);
        foreach (var bus in _buses.Values)
            draft.Add(bus, _busTable);
        foreach (var (line, place) in _lines.Values)
            draft.Add(line, place);
        return draft.Build();
    }

    private void ForEach(string table, Action<FrameRow> read)
    {
        using var frame = new Frame(table, JsonText.Member(_net, table), text, log);
        foreach (var row in frame.Rows)
            read(row);
    }

    private void Convert(string sentence)
    {
        if (!log.Conversions.Contains(sentence))
            log.Conversions.Add(sentence);
    }

    private void Change(string id, Func<Bus, Bus> change)
    {
        if (_buses.TryGetValue(id, out var bus))
            _buses[id] = change(bus);
    }

    /// <summary>The id of the bus that an element stands at, or null if the element or the bus is out of service.</summary>
    private string? BusOf(FrameRow row)
    {
        var id = row.Reference("bus");
        if (!_buses.ContainsKey(id) && !_busesOut.Contains(id) && id != "")
            row.Fail("bus", $"Unknown bus {Spelling.Quote(id)}.");
        if (!row.InService)
            _omissions.Add($"Elements of the {row.Frame.Name} table that are out of service were left out", row.Index);
        return row.InService && _buses.ContainsKey(id) ? id : null;
    }

    private void AddBus(FrameRow row)
    {
        _busTable = row.Frame.Place;
        if (!row.InService)
        {
            _busesOut.Add(row.Index);
            _omissions.Add(Omissions.OutOfService, row.Index);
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
        if (!_buses.TryAdd(bus.Id, bus))
            row.Fail("index", "The index appears twice.");
    }

    private void AddLoad(FrameRow row)
    {
        if (BusOf(row) is not { } id)
            return;
        var scale = 1000 * (row.Optional("scaling") ?? 1);
        var (kw, kvar) = (scale * row.Number("p_mw"), scale * row.Number("q_mvar"));
        if (kw < 0)
            _omissions.Add("Negative loads are generation and were left out", row.Index);
        else
            Change(id, bus => bus with { PKw = Tidy((bus.PKw ?? 0) + kw), QKvar = Tidy((bus.QKvar ?? 0) + kvar) });

        string[] shares =
        [
            "const_z_percent",
            "const_i_percent",
            "const_z_p_percent",
            "const_z_q_percent",
            "const_i_p_percent",
            "const_i_q_percent",
        ];
        if (shares.Any(share => row.Optional(share) > 0))
            _omissions.Add("Loads that vary with voltage were read as constant power", row.Index);
    }

    private void AddSource(FrameRow row)
    {
        if (BusOf(row) is not { } id)
            return;
        Change(id, bus => bus with { Source = true });
        if (row.Optional("vm_pu") is not (null or 1))
            _omissions.Add(Omissions.SourceVoltages, id);
    }

    private void AddGenerator(FrameRow row)
    {
        if (row.Flag("slack", false))
            AddSource(row);
        else
            _omissions.Add($"{Omissions.Generators}, from the gen table", row.Index);
    }

    private void Add(Line line, FrameRow row)
    {
        if (_busesOut.Contains(line.From) || _busesOut.Contains(line.To))
            _linesOut.Add(line.Id);
        else if (!_lines.TryAdd(line.Id, (line, row.Frame.Place)))
            row.Fail("index", "The index appears twice.");
        if (!row.InService)
            Convert("Lines and transformers out of service are ties.");
    }

    private void AddLine(FrameRow row)
    {
        var (km, parallel, ka) = (row.Number("length_km"), row.Optional("parallel") ?? 1, row.Optional("max_i_ka"));
        if (row.Optional("c_nf_per_km") > 0 || row.Optional("g_us_per_km") > 0)
            _omissions.Add(Omissions.LineCharging, row.Index);
        if (parallel > 1)
            Convert("Parallel circuits in one row became one line.");
        if (ka >= UnlimitedKa)
            Convert($"A rating of {UnlimitedKa:N0} kA or more is no limit.");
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
        };
        Add(line, row);
    }

    /// <summary>Cases converted from per-unit make every line 1 km long, and failure rates per km would rest on nothing.</summary>
    private void DropPlaceholderLengths()
    {
        if (_lines.Count < 2 || _lines.Values.Any(entry => entry.Line.LengthKm != 1))
            return;
        foreach (var (line, place) in _lines.Values.ToList())
            _lines[line.Id] = (line with { LengthKm = null }, place);
        Convert("Every line is exactly 1 km long, which marks a placeholder, so lengths were left out.");
    }

    private void AddTransformer(FrameRow row)
    {
        var (id, high, low) = ($"trafo-{row.Index}", row.Reference("hv_bus"), row.Reference("lv_bus"));
        var (mva, kv) = (row.Number("sn_mva") * (row.Optional("parallel") ?? 1), row.Number("vn_lv_kv"));
        var (impedance, resistance) = (row.Number("vk_percent") / 100 * kv * kv / mva, row.Number("vkr_percent") / 100 * kv * kv / mva);
        if (resistance > Math.Abs(impedance))
            row.Fail("vkr_percent", "It is above vk_percent.");

        var isNominal = _buses.GetValueOrDefault(low)?.Kv == kv && _buses.GetValueOrDefault(high)?.Kv == row.Optional("vn_hv_kv");
        if (!isNominal || row.Optional("tap_pos") - (row.Optional("tap_neutral") ?? 0) is not (null or 0))
            _omissions.Add(Omissions.Taps, id);
        if (row.Optional("pfe_kw") > 0 || row.Optional("i0_percent") > 0)
            _omissions.Add("Iron losses and magnetising currents were left out", id);
        Convert("Transformers are lines named trafo-N, with the ohms and amperes of their low-voltage side and without phase shift.");
        var line = new Line
        {
            Id = id,
            From = high,
            To = low,
            NormallyOpen = !row.InService,
            ROhm = Tidy(resistance),
            XOhm = Tidy(Math.CopySign(Math.Sqrt(Math.Max(0, impedance * impedance - resistance * resistance)), impedance)),
            AmpacityA = Tidy(1000 * mva * (row.Optional("df") ?? 1) / (Math.Sqrt(3) * kv)),
        };
        Add(line, row);
    }

    private void AddSwitch(FrameRow row)
    {
        var (bus, element, isOpen) = (row.Reference("bus"), row.Reference("element"), !row.Flag("closed", true));
        var device = row.Text("type") == "CB" ? Device.Breaker : Device.Disconnect;
        Convert("Switches of type CB are breakers and all others manual disconnects. A line with an open switch is a tie.");
        switch (row.Text("et"))
        {
            case "b":
                Convert("Switches between buses are lines named switch-N, which have no impedance and never fail.");
                if (row.Optional("z_ohm") > 0)
                    _omissions.Add("The impedance of switches was left out", row.Index);
                var link = new Line
                {
                    Id = $"switch-{row.Index}",
                    From = bus,
                    To = element,
                    NormallyOpen = isOpen,
                    FromDevice = device,
                };
                Add(link with { ROhm = 0, XOhm = 0, FailureRate = 0 }, row);
                break;
            case "l":
                Install(element, bus, device, isOpen, row);
                break;
            case "t":
                Install($"trafo-{element}", bus, device, isOpen, row);
                break;
            default:
                _omissions.Add("Switches on other elements were left out", row.Index);
                break;
        }
    }

    private void Install(string lineId, string bus, Device device, bool isOpen, FrameRow row)
    {
        if (_linesOut.Contains(lineId))
            return;
        if (!_lines.TryGetValue(lineId, out var entry) || (bus != entry.Line.From && bus != entry.Line.To))
        {
            row.Fail("element", $"No line {Spelling.Quote(lineId)} ends at bus {Spelling.Quote(bus)}.");
            return;
        }

        // An end holds one device, and of two in series the breaker decides what happens.
        var line = entry.Line with { NormallyOpen = entry.Line.NormallyOpen || isOpen };
        if (bus == line.From && line.FromDevice != Device.Breaker)
            line = line with { FromDevice = device };
        if (bus == line.To && line.ToDevice != Device.Breaker)
            line = line with { ToDevice = device };
        _lines[lineId] = (line, entry.Place);
    }

    private void NoteOtherTables()
    {
        foreach (var table in _net.EnumerateObject().Where(HoldsOtherElements))
        {
            var what = table.Name switch
            {
                "sgen" => Omissions.Generators,
                "shunt" => Omissions.Shunts,
                "trafo3w" => "Three-winding transformers were left out",
                _ => "Elements were left out",
            };
            using var frame = new Frame(table.Name, table.Value, text, log);
            foreach (var row in frame.Rows)
                _omissions.Add($"{what}, from the {table.Name} table", row.Index);
        }
    }

    private static bool HoldsOtherElements(JsonProperty table) =>
        JsonText.String(JsonText.Member(table.Value, "_class")) == "DataFrame"
        && !table.Name.StartsWith("res_", StringComparison.Ordinal)
        && !TablesRead.Concat(TablesWithoutElements).Contains(table.Name);
}
