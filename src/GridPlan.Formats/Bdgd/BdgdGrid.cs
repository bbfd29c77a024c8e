using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Bdgd;

/// <summary>Reads the medium-voltage feeders of a BDGD with their plant.</summary>
internal sealed class BdgdGrid(BdgdTables tables, LayerSystems systems, Drawing drawing)
{
    private const string Deactivated = "DS";

    private readonly ImportLog _log = tables.Log;

    // Half a million segments name a few hundred feeders.
    private readonly Dictionary<string, string> _feederNames = [];

    public void ReadFeeders(BdgdTable segments)
    {
        if (tables.Open(BdgdTables.Feeders, "the network has no sources, and only districting can use it") is not { } table)
        {
            tables.ChosenFeeders = GisOptions.Choose(_log, () =>
                segments.Layer.Rows().Select(segments.Require("CTMT").Text).Select(id => (id, new[] { id }))
            );
            return;
        }

        var (id, name, substation) = (table.Require("COD_ID"), table.Optional("NOME", null), table.Optional("SUB", null));
        var (start, voltage, setPu) = (
            table.Require("PAC_INI", "PAC"),
            table.Require("TEN_NOM"),
            table.Optional("TEN_OPE", "sources hold 1 pu")
        );
        tables.ChosenFeeders = GisOptions.Choose(_log, () =>
            table.Layer.Rows().Select(row => (id.Text(row), new[] { id.Text(row), name.Text(row), substation.Text(row) }))
        );
        var omissions = new Omissions();
        foreach (var row in table.Layer.Rows().Where(row => tables.ChosenFeeders?.Contains(id.Text(row) ?? "") ?? true))
        {
            var bus = new Bus
            {
                Id = id.Text(row) ?? "",
                Name = name.Text(row) ?? id.Text(row),
                Source = true,
                Kv = BdgdCodes.VoltageKv(voltage.Text(row)),
                SetPu = setPu.Number(row) is > 0.8 and < 1.2 and var pu ? pu : null,
            };
            if (bus.Kv is null)
                omissions.Add("Feeders have an unknown code in TEN_NOM, and so no voltage", bus.Id);
            if (bus.SetPu is null && setPu.Index >= 0)
                omissions.Add("Feeders have no usable TEN_OPE, and hold 1 pu", bus.Id);
            drawing.Sources.Add(new(table.Layer.PlaceOf(row), bus, start.Text(row), null));
        }

        omissions.Report(table.Layer.File, _log);
    }

    public void ReadSegments(BdgdTable table)
    {
        var conductors = ReadConductors();
        var (id, from, to, feeder) = (table.Require("COD_ID"), table.Require("PAC_1"), table.Require("PAC_2"), table.Require("CTMT"));
        var metres = table.Optional("COMP", "lengths are those of the geometry");
        var (phases, type) = (
            table.Optional("FAS_CON", "every line has three phases"),
            table.Optional("TIP_CND", "lines have no impedance")
        );
        var omissions = new Omissions();
        foreach (var row in tables.ChosenRows(table))
        {
            ImportLimits.RequireRows(table.Layer.File, drawing.Lines.Count + 1);
            var parts = systems.ShapeOf(table.Layer, row)?.Parts ?? [];
            var km = (metres.Number(row) ?? parts.Sum(drawing.Ground.LengthMetres)) / 1000;
            var conductor = conductors?.GetValueOrDefault(type.Text(row) ?? "");
            var line = new Line
            {
                Id = id.Text(row) ?? $"{table.Layer.Name}-{row.Number}",
                From = from.Text(row) ?? "",
                To = to.Text(row) ?? "",
                LengthKm = km,
                ROhm = conductor?.ROhmPerKm * km,
                XOhm = conductor?.XOhmPerKm * km,
                AmpacityA = conductor?.AmpacityA,
                Phases = GisWords.Phases(phases.Text(row)) is < 3 and var count ? count : null,
                Feeder = FeederName(feeder.Text(row)),
            };
            if (conductor is null && conductors is not null && type.Index >= 0)
                omissions.Add("Segments have a conductor that SEGCON lacks, and so no impedance", line.Id);
            drawing.Lines.Add(new(table.Layer.PlaceOf(row), line, parts));
        }

        omissions.Report(table.Layer.File, _log);
        _log.Conversions.Add(
            $"The medium-voltage network was read: {Counted.Of(drawing.Lines.Count, "segment")}, with lengths from m to km."
        );
    }

    public void ReadSwitches()
    {
        if (tables.Open("UNSEMT", "there are no switches or ties, and feeders may fall apart where they stood") is not { } table)
            return;
        var (state, type) = (table.Require("P_N_OPE"), table.Require("TIP_UNID"));
        var remote = table.Optional("TLCD", "no switch is remote-controlled");
        var (counts, omissions) = (new SortedDictionary<Device, int>(), new Omissions());
        foreach (var (row, link) in Links(table))
        {
            var (known, isOpen) = (BdgdCodes.Switch(type.Text(row)), state.Text(row) == "A");
            if (known is null)
                omissions.Add($"Switches of the unknown type {Spelling.Quote(type.Text(row))} are taken as disconnects", link.Values.Id);
            if (state.Text(row) is not ("A" or "F"))
                omissions.Add("Switches without a normal state are taken as closed", link.Values.Id);
            var device = GisWords.Operated(known ?? Device.Disconnect, isOpen, isRemote: remote.Number(row) == 1);
            counts[device] = counts.GetValueOrDefault(device) + 1;
            drawing.Links.Add(link with { Values = link.Values with { FromDevice = device, NormallyOpen = isOpen } });
        }

        omissions.Report(table.Layer.File, _log);
        var byType = counts.Select(count => $"{KebabCase.Of(count.Key)} {count.Value:N0}");
        if (counts.Count > 0)
            _log.Conversions.Add($"Switches became lines without length ({string.Join(", ", byType)}).");
    }

    public void ReadRegulators()
    {
        if (tables.Open("UNREMT", "there are no regulators, and feeders may fall apart where they stood") is not { } table)
            return;
        var setPuOf = new Dictionary<string, double>();
        if (tables.Open("EQRE", "regulators hold 1 pu") is { } equipment)
        {
            var (unit, setPu) = (equipment.Require("UN_RE"), equipment.Require("TEN_REG"));
            foreach (var row in equipment.Layer.Rows())
            {
                if (setPu.Number(row) is > 0.8 and < 1.2 and var pu)
                    setPuOf[unit.Text(row) ?? ""] = pu;
            }
        }

        var (status, omissions) = (table.Optional("SIT_ATIV", null), new Omissions());
        foreach (var (row, link) in Links(table))
        {
            var isActive = status.Text(row) != Deactivated;
            if (isActive && !setPuOf.ContainsKey(link.Values.Id))
                omissions.Add("Regulators without a set voltage in EQRE hold 1 pu", link.Values.Id);
            drawing.Links.Add(link with { SetPu = isActive ? setPuOf.GetValueOrDefault(link.Values.Id, 1) : null });
        }

        omissions.Report(table.Layer.File, _log);
    }

    public void ReadCapacitors()
    {
        if (tables.Open("UNCRMT", "there are no capacitors") is not { } table)
            return;
        var (id, rating, status) = (table.Require("COD_ID"), table.Require("POT_NOM"), table.Optional("SIT_ATIV", null));
        var (one, other, omissions) = (table.Require("PAC_1"), table.Optional("PAC_2", null), new Omissions());
        var rows = tables
            .ChosenRows(table)
            .Where(row => status.Text(row) != Deactivated)
            .Select(row => (Site: SiteOf(row), Other: other.Text(row)))
            .ToList();

        // Either node may be the one on the line.
        var unused = rows.Select(row => row.Site.Node).ToHashSet();
        unused.ExceptWith(
            drawing
                .Lines.Select(line => line.Values)
                .Concat(drawing.Links.Select(link => link.Values))
                .SelectMany(line => new[] { line.From, line.To })
        );
        foreach (var (site, otherNode) in rows)
        {
            if (site.QKvar is null)
                omissions.Add("Capacitors with an unknown code in POT_NOM were left out", site.Id);
            else
                drawing.Sites.Add(unused.Contains(site.Node) ? site with { Node = otherNode } : site);
        }

        omissions.Report(table.Layer.File, _log);

        DrawnSite SiteOf(ILayerRow row) =>
            new(
                table.Layer.PlaceOf(row),
                SiteKind.Capacitor,
                id.Text(row) ?? $"{row.Number}",
                one.Text(row),
                systems.ShapeOf(table.Layer, row)?.Centre()
            )
            {
                QKvar = BdgdCodes.CapacitorKvar(rating.Text(row)),
            };
    }

    private IEnumerable<(ILayerRow Row, DrawnLink Link)> Links(BdgdTable table)
    {
        var (id, from, to, feeder) = (table.Require("COD_ID"), table.Require("PAC_1"), table.Require("PAC_2"), table.Require("CTMT"));
        foreach (var row in tables.ChosenRows(table))
        {
            ImportLimits.RequireRows(table.Layer.File, drawing.Links.Count + 1);
            var line = DrawnLink.WithoutLength(id.Text(row) ?? $"{table.Layer.Name}-{row.Number}", from.Text(row), to.Text(row));
            var at = systems.ShapeOf(table.Layer, row)?.Centre();
            yield return (row, new(table.Layer.PlaceOf(row), line with { Feeder = FeederName(feeder.Text(row)) }, at));
        }
    }

    private Dictionary<string, ConductorType>? ReadConductors()
    {
        if (tables.Open("SEGCON", "lines have no impedance, and electrical studies are refused") is not { } table)
            return null;
        var (id, resistance, reactance) = (table.Require("COD_ID"), table.Require("R1"), table.Require("X1"));
        var current = table.Optional("CNOM", "lines have no ampacity");
        var conductors = new Dictionary<string, ConductorType>();
        foreach (var row in table.Layer.Rows())
            conductors[id.Text(row) ?? ""] = new(
                resistance.Number(row),
                reactance.Number(row),
                current.Number(row) is > 0 and var amps ? amps : null
            );
        return conductors;
    }

    private string? FeederName(string? text) => text is null || _feederNames.TryAdd(text, text) ? text : _feederNames[text];
}
