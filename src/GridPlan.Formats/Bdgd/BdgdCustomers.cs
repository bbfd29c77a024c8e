using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.Bdgd;

/// <summary>Sums customers, lights and generation on their transformers and nodes. The rows stream by, and none is kept.</summary>
internal sealed class BdgdCustomers(BdgdTables tables, LayerSystems systems, Drawing drawing)
{
    /// <summary>The reference of ANEEL's rules. A BDGD holds no reactive energy.</summary>
    private const double PowerFactor = 0.92;

    private const int Months = 12;

    private readonly ImportLog _log = tables.Log;
    private readonly Dictionary<string, Tally> _byTransformer = [];
    private readonly Dictionary<string, Tally> _byNode = [];
    private readonly Dictionary<string, double> _kwhByCurve = [];
    private bool _hasCustomerTable;

    public void Read()
    {
        var ratingsKva = ReadTransformers();
        var transformerCount = _byTransformer.Count;
        if (tables.Open("UCBT", $"transformers are taken to carry {TransformerLoad.DefaultUse * 100}% of their rating") is { } lowVoltage)
        {
            _hasCustomerTable = true;
            ReadConsumption(lowVoltage, _byTransformer, areCustomers: true);
        }

        if (tables.Open("UCMT", "there are no medium-voltage customers, nor their load") is { } mediumVoltage)
            ReadConsumption(mediumVoltage, _byNode, areCustomers: true);
        if (tables.Open("PIP", "there is no street lighting") is { } lights)
            ReadConsumption(lights, _byTransformer, areCustomers: false);
        ReadGeneration(tables.Open("UGBT", "there is no low-voltage generation"), _byTransformer);
        ReadGeneration(tables.Open("UGMT", "there is no medium-voltage generation"), _byNode);

        var hours = tables.Hours();
        foreach (var tally in _byTransformer.Values.Concat(_byNode.Values))
            AddSites(tally, hours);
        drawing.Assumptions = drawing.Assumptions with { PeakFactor = BdgdCurves.PeakFactor(tables, _kwhByCurve) };
        _log.Conversions.Add(
            $"{Counted.Of(transformerCount, "transformer")} of {ratingsKva:#,0.#} kVA became loads. "
                + $"Load and generation are the year's energy over {hours:N0} hours. Customers are those active at its end."
        );
        _log.Assumptions.Add($"Every load has a power factor of {PowerFactor}, and a bus has the class of its greatest consumption.");
    }

    private double ReadTransformers()
    {
        if (tables.Open("UNTRMT", "low-voltage customers lie on no line", earlierName: "UNTRD") is not { } table)
            return 0;
        var (id, node, rating) = (table.Require("COD_ID"), table.Require("PAC_1"), table.Require("POT_NOM"));
        foreach (var row in tables.ChosenRows(table))
        {
            var name = id.Text(row) ?? $"{table.Layer.Name}-{row.Number}";
            var site = new DrawnSite(
                table.Layer.PlaceOf(row),
                SiteKind.Load,
                name,
                node.Text(row),
                systems.ShapeOf(table.Layer, row)?.Centre()
            );
            _byTransformer.TryAdd(name, new(site) { RatingKva = rating.Number(row) });
        }

        return _byTransformer.Values.Sum(tally => tally.RatingKva ?? 0);
    }

    private void ReadConsumption(BdgdTable table, Dictionary<string, Tally> tallies, bool areCustomers)
    {
        var (energy, hours, interruptions) = (Energy(table), table.Series("DIC", Months), table.Series("FIC", Months));
        var status = table.Optional("SIT_ATIV", areCustomers ? "every row counts as a customer" : null);
        var (subclass, curve) = (table.Optional("CLAS_SUB", "its customers have no class"), table.Optional("TIP_CC", null));
        foreach (var (row, tally) in Rows(table, tallies))
        {
            // A customer who left, or changed contract, still took that energy during the year.
            var kwh = BdgdColumn.Sum(energy, row);
            tally.Add(BdgdCodes.CustomerClass(subclass.Text(row)), kwh);
            var curveName = curve.Text(row) ?? "";
            _kwhByCurve[curveName] = _kwhByCurve.GetValueOrDefault(curveName) + kwh;
            if (!areCustomers || status.Text(row) == "DS")
                continue;
            tally.Customers++;
            if (hours.Length > 0 && interruptions.Length > 0)
            {
                tally.CustomerHours = (tally.CustomerHours ?? 0) + BdgdColumn.Sum(hours, row);
                tally.CustomerInterruptions = (tally.CustomerInterruptions ?? 0) + BdgdColumn.Sum(interruptions, row);
            }
        }
    }

    private void ReadGeneration(BdgdTable? table, Dictionary<string, Tally> tallies)
    {
        if (table is null)
            return;
        var energy = Energy(table);
        foreach (var (row, tally) in Rows(table, tallies))
            tally.GeneratedKwh += BdgdColumn.Sum(energy, row);
    }

    private static BdgdColumn[] Energy(BdgdTable table) =>
        table.Series("ENE", Months) is [_, ..] months ? months : [table.Require("ENE_01")];

    /// <summary>A row whose transformer is unknown gets a tally that lies on no line, so that its load is reported as left out.</summary>
    private IEnumerable<(ILayerRow Row, Tally Tally)> Rows(BdgdTable table, Dictionary<string, Tally> tallies)
    {
        var isByNode = tallies == _byNode;
        var key = isByNode ? table.Require("PAC") : table.Require("UNI_TR_MT", "UNI_TR_D");
        foreach (var row in tables.ChosenRows(table))
        {
            var name = key.Text(row) ?? "(none)";
            if (!tallies.TryGetValue(name, out var tally))
            {
                ImportLimits.RequireRows(table.Layer.File, tallies.Count + 1);
                tallies[name] = tally = new(new(table.Layer.PlaceOf(row), SiteKind.Load, name, isByNode ? name : null, null));
            }

            yield return (row, tally);
        }
    }

    private void AddSites(Tally tally, double hours)
    {
        var isAssumed = !_hasCustomerTable && tally.RatingKva is not null;
        var kw = isAssumed ? tally.RatingKva * TransformerLoad.DefaultUse * PowerFactor : Math.Max(0, tally.Kwh) / hours;
        drawing.Sites.Add(
            tally.Site with
            {
                PKw = kw,
                QKvar = kw * TransformerLoad.ReactivePerActive(PowerFactor),
                Customers = isAssumed ? null : tally.Customers,
                CustomerClass = tally.MainClass,
                RecordedSaidiHours = tally.CustomerHours / tally.Customers,
                RecordedSaifi = tally.CustomerInterruptions / tally.Customers,
            }
        );
        if (tally.GeneratedKwh > 0)
            drawing.Sites.Add(tally.Site with { Kind = SiteKind.Generator, PKw = tally.GeneratedKwh / hours });
    }

    private sealed class Tally(DrawnSite site)
    {
        private readonly List<(string Class, double Kwh)> _byClass = [];

        public DrawnSite Site => site;

        public double? RatingKva { get; init; }

        public double Kwh { get; private set; }

        public double GeneratedKwh { get; set; }

        public int Customers { get; set; }

        public double? CustomerHours { get; set; }

        public double? CustomerInterruptions { get; set; }

        public string? MainClass => _byClass.Count == 0 ? null : _byClass.MaxBy(entry => entry.Kwh).Class;

        public void Add(string? customerClass, double kwh)
        {
            Kwh += kwh;
            if (customerClass is null)
                return;
            var at = 0;
            while (at < _byClass.Count && _byClass[at].Class != customerClass)
                at++;
            if (at == _byClass.Count)
                _byClass.Add((customerClass, 0));
            _byClass[at] = (customerClass, _byClass[at].Kwh + kwh);
        }
    }
}
