using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Reading.Rounding;

namespace GridPlan.Formats.Matpower;

/// <summary>Turns a MATPOWER case, in MW and per-unit, into a network in kW and ohms.</summary>
internal sealed class MatpowerReader(string file, CaseParser parsed, ImportLog log)
{
    private const double VoltageControlledBus = 2;
    private const double ReferenceBus = 3;
    private const double IsolatedBus = 4;
    private const double PlausibleSourceAmperes = 10_000;

    private readonly NetworkDraft _draft = new(log);
    private readonly Omissions _omissions = new();
    private readonly Dictionary<double, int> _busAt = [];
    private readonly HashSet<double> _voltageControlled = [];
    private readonly HashSet<double> _isolated = [];
    private bool _hasPlaceholderKv;

    public static Network Read(InputFile file, ImportLog log) => new MatpowerReader(file.Name, new CaseParser(file, log), log).Build();

    private Network Build()
    {
        var (buses, branches) = (Require("bus", BusColumn.BaseKv), Require("branch", BranchColumn.Status));
        var generators = parsed.Matrices.GetValueOrDefault("gen") is { Height: > 0 } ? Require("gen", GenColumn.Status) : new Matrix();
        if (parsed.BaseMva is not (> 0 and < double.PositiveInfinity))
            log.Fail(new Place(file), "baseMVA", "The case has no positive base power.", "Set mpc.baseMVA.");

        // With a row or a conversion refused, what the rest seems to say would only mislead.
        log.ThrowIfFailed();
        _hasPlaceholderKv = Enumerable.Range(0, buses.Height).All(row => buses[row, BusColumn.BaseKv] == 1);
        if (_hasPlaceholderKv)
            NotePlaceholderKv();
        for (var row = 0; row < buses.Height; row++)
            AddBus(buses, row);
        for (var row = 0; row < branches.Height; row++)
            AddBranch(branches, row);
        for (var row = 0; row < generators.Height; row++)
            AddGenerator(generators, row);

        WarnOfImplausibleLoad();
        foreach (var field in parsed.OtherFields)
            _omissions.Add("Other fields of the case were left out", field);
        _omissions.Report(file, log);
        log.Conversions.Add(
            $"Per-unit impedances on {parsed.BaseMva} MVA became ohms, MW became kW, and MVA ratings became amperes (0 is no limit)."
        );
        log.Conversions.Add(
            "Reference buses are the sources, without their generators' limits. Branches with status 0 are ties without a device."
        );
        return WithUpperLimit(_draft.Build(), buses);
    }

    private Bus? FindBus(double number) => _busAt.TryGetValue(number, out var index) ? _draft.Buses[index] : null;

    private void NotePlaceholderKv()
    {
        if (log.Options.Kv is { } kv)
        {
            log.Conversions.Add($"Every baseKV is 1, which marks a placeholder, so the per-unit impedances were taken at {kv} kV.");
            return;
        }

        log.Warn(
            new Place(file),
            "Every baseKV is 1, which marks a placeholder. Losses and per-unit voltages hold, but ohms, amperes and the failure rates "
                + "assumed from ohms do not. Give the real voltage with --kv."
        );
    }

    /// <summary>A network has one upper limit, so it takes the lowest of the case's. Only one that can raise a voltage needs it.</summary>
    private Network WithUpperLimit(Network network, Matrix buses)
    {
        if (buses.Width < BusColumn.Vmax || !AssumedValues.HasVoltageControl(network, AssumptionTally.Of(network)))
            return network;
        var fed = Enumerable.Range(0, buses.Height).Where(row => buses[row, BusColumn.Type] is not (ReferenceBus or IsolatedBus));
        if (fed.Min(row => (double?)buses[row, BusColumn.Vmax]) is not (> 1 and < 2 and var highest))
            return network;
        log.Conversions.Add($"The lowest Vmax, {highest} pu, is the upper voltage limit.");
        return network.With(assumptions: network.Assumptions with { MaxVoltageRisePu = Tidy(highest - 1) });
    }

    /// <summary>A case that has lost its conversion statements is still valid, with loads a thousand times too large.</summary>
    private void WarnOfImplausibleLoad()
    {
        var (kw, sourceKv) = (_draft.Buses.Sum(bus => bus.PKw ?? 0), _draft.Buses.Where(bus => bus.Source).Sum(bus => bus.Kv ?? 0));
        if (sourceKv > 0 && kw / (Math.Sqrt(3) * sourceKv) > PlausibleSourceAmperes)
            log.Warn(
                new Place(file),
                $"The load is {kw / 1000:N0} MW, far more than such sources carry. If it is in kW, the case lacks its conversion."
            );
    }

    private Matrix Require(string field, int width)
    {
        var matrix = parsed.Matrices.GetValueOrDefault(field) ?? new Matrix();
        if (matrix.Height == 0)
            log.Fail(new Place(file), field, "The matrix is missing or empty.", "Check that the file is a whole MATPOWER case.");
        else if (matrix.Width < width)
            log.Fail(PlaceOf(matrix, 0), field, $"The matrix has {matrix.Width} columns.", $"Give at least the first {width}.");
        return matrix;
    }

    private Place PlaceOf(Matrix matrix, int row) => new(file, matrix.FileRows[row]);

    private void AddBus(Matrix buses, int row)
    {
        var (number, type, place) = (buses[row, BusColumn.Number], buses[row, BusColumn.Type], PlaceOf(buses, row));
        var id = $"{number}";
        if (!double.IsInteger(number))
            log.Fail(place, "bus_i", $"{number} is not a whole number.", "Correct it.");
        if (type is not (1 or VoltageControlledBus or ReferenceBus or IsolatedBus))
            log.Fail(place, "type", $"{type} is not a type of bus.", "Give 1, 2, 3 or 4.");
        if (type == IsolatedBus)
        {
            _isolated.Add(number);
            _omissions.Add(Omissions.OutOfService, id);
            return;
        }

        var (kw, kv) = (Tidy(1000 * buses[row, BusColumn.Pd]), buses[row, BusColumn.BaseKv]);
        var generates = kw < 0 && double.IsFinite(kw);
        var kvar = Tidy(1000 * buses[row, BusColumn.Qd]);
        if (generates)
            _draft.Add(new Generator { Id = $"load-{id}", Bus = id, PKw = -kw, QKvar = kvar == 0 ? null : -kvar }, place);
        if (type == VoltageControlledBus)
            _voltageControlled.Add(number);
        AddShunt(id, Tidy(1000 * buses[row, BusColumn.Gs]), Tidy(1000 * buses[row, BusColumn.Bs]), place);
        kv = _hasPlaceholderKv ? log.Options.Kv ?? kv : kv;
        _busAt[number] = _draft.Buses.Count;
        var bus = new Bus
        {
            Id = id,
            Name = parsed.BusNames.Count == buses.Height && parsed.BusNames[row] is [_, ..] name ? name : null,
            Source = type == ReferenceBus,
            Kv =
                kv != 0
                    ? kv
                    : log.Options.Kv
                        ?? throw place.Refuse("The bus has no base voltage, so ohms are unknown.", "Fill in baseKV, or give --kv."),
            PKw = generates ? 0 : kw,
            QKvar = generates ? 0 : kvar,
        };
        _draft.Add(bus, place);
    }

    private void AddShunt(string bus, double kw, double kvar, Place place)
    {
        if (kw < 0)
            _omissions.Add("The active power that shunts feed in was left out", bus);
        if (kw is not (0 or < 0) || kvar != 0)
            _draft.Add(new Shunt { Id = bus, Bus = bus, LossKw = kw <= 0 ? null : kw, CapacitorKvar = kvar == 0 ? null : kvar }, place);
    }

    private void AddBranch(Matrix branches, int row)
    {
        var (from, to, status) = (branches[row, BranchColumn.From], branches[row, BranchColumn.To], branches[row, BranchColumn.Status]);
        if (_isolated.Contains(from) || _isolated.Contains(to))
            return;
        if (status is not (0 or 1))
            log.Fail(PlaceOf(branches, row), "status", $"{status} is not a status.", "Give 1 for closed or 0 for open.");

        // An unknown bus is the network's to report, so any voltage will do for it.
        var (fromKv, toKv) = (FindBus(from)?.Kv ?? 1, FindBus(to)?.Kv ?? 1);
        var (id, kv) = (_draft.NameLine($"{from}", $"{to}"), Math.Min(fromKv, toKv));
        var (ratio, charging) = (branches[row, BranchColumn.Tap], branches[row, BranchColumn.B]);
        var ratingMva = branches[row, BranchColumn.RateA];

        // The case has its ratio at the from end, and the network has the impedance on the lower-voltage side of it.
        var baseOhms = Math.Pow(fromKv < toKv && ratio != 0 ? kv * ratio : kv, 2) / parsed.BaseMva!.Value;
        if (branches[row, BranchColumn.Shift] != 0)
            _omissions.Add("Phase shifts were left out", id);
        if (charging < 0)
            _omissions.Add("Negative line charging was left out", id);
        var line = new Line
        {
            Id = id,
            From = $"{from}",
            To = $"{to}",
            NormallyOpen = status == 0,
            ROhm = Tidy(branches[row, BranchColumn.R] * baseOhms),
            XOhm = Tidy(branches[row, BranchColumn.X] * baseOhms),
            AmpacityA = ratingMva is 0 or double.PositiveInfinity ? null : Tidy(1000 * ratingMva / (Math.Sqrt(3) * kv)),
            ChargingUs = charging <= 0 ? null : Tidy(1e6 * charging / baseOhms),
            Tap = ratio is 0 or 1 ? null : Tidy(1 / ratio),
            Transformer = ratio is not (0 or 1) || fromKv != toKv ? true : null,
        };
        _draft.Add(line, PlaceOf(branches, row));
    }

    private void AddGenerator(Matrix generators, int row)
    {
        var (number, isOn) = (generators[row, GenColumn.Bus], generators[row, GenColumn.Status] > 0);
        if (FindBus(number) is { Source: true } source)
        {
            if (!isOn)
                _omissions.Add("Reference buses count as sources although a generator there is off", source.Id);
            else if (generators[row, GenColumn.Vg] is not 1 and var setPu)
                _draft.Buses[_busAt[number]] = source with { SetPu = setPu };
            return;
        }

        var (kw, kvar) = (Tidy(1000 * generators[row, GenColumn.Pg]), Tidy(1000 * generators[row, GenColumn.Qg]));
        if (!isOn || kw < 0 || _isolated.Contains(number))
        {
            _omissions.Add("Generators that are off, isolated or take power were left out, at buses", $"{number}");
            return;
        }

        if (_voltageControlled.Contains(number))
            _omissions.Add("Generators hold no voltage, and feed in the case's QG, at buses", $"{number}");
        _draft.Add(new Generator { Id = $"gen-{row + 1}", Bus = $"{number}", PKw = kw, QKvar = kvar }, PlaceOf(generators, row));
    }
}
