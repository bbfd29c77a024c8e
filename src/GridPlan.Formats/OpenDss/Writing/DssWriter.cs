using System.Text;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Formats.OpenDss.Writing;

/// <summary>Writes a network as one balanced three-phase script, which OpenDSS solves as it stands and the reader takes back.</summary>
internal sealed class DssWriter
{
    /// <summary>For a network that has no voltages, since OpenDSS needs one.</summary>
    private const double PlaceholderKv = 12.47;

    /// <summary>OpenDSS turns a load into an impedance outside 0.95 to 1.05 pu, unless it is told otherwise.</summary>
    private const string AnyVoltage = "vminpu=0.55 vmaxpu=2";

    private readonly Network _network;
    private readonly DssText _text = new();
    private readonly DssNames _busNames;
    private readonly double?[] _givenKv;
    private readonly double[] _kv;

    private DssWriter(Network network)
    {
        _network = network;
        _busNames = new(network.Buses.Select(bus => bus.Id));
        _givenKv = AssumedValues.Kv(network);
        _kv = new double[_givenKv.Length];

        // A bus without supply takes the voltage of a tie's other end.
        var usual = _givenKv.FirstOrDefault(kv => kv is not null) ?? PlaceholderKv;
        var acrossTie = new double?[_kv.Length];
        foreach (var tie in network.Lines.Where(line => line.NormallyOpen))
        {
            acrossTie[network.IndexOfBus(tie.From)] ??= _givenKv[network.IndexOfBus(tie.To)];
            acrossTie[network.IndexOfBus(tie.To)] ??= _givenKv[network.IndexOfBus(tie.From)];
        }

        for (var bus = 0; bus < _kv.Length; bus++)
            _kv[bus] = _givenKv[bus] ?? acrossTie[bus] ?? usual;
    }

    public static byte[] Write(Network network, string name) =>
        network.Topology.Sources.Length == 0
            ? throw new InvalidInputException("An OpenDSS circuit needs a source, and the network has none.", "Mark a bus as a source.")
            : Encoding.UTF8.GetBytes(new DssWriter(network).Script(name));

    private string Script(string name)
    {
        WriteHeader();
        WriteSources(name);
        var lines = new DssLineWriter(_network, _text, _busNames, _kv);
        lines.WriteLines();
        WriteLoads();
        WriteGenerators();
        WriteShunts();
        new DssControlWriter(_network, _text, lines).Write();

        _text.Section("Voltage bases, coordinates and the solution");
        _text.Row($"Set VoltageBases=[{string.Join(' ', _kv.Distinct().OrderDescending())}]");
        _text.Row("CalcVoltageBases");
        lines.WriteOpenPoints();
        WriteBuses();
        if (_network.Assumptions.PeakFactor is { } peakFactor)
            _text.Row($"Set LoadMult={peakFactor}");
        _text.Note(
            AssumptionsType.Instance,
            AssumptionsType.Instance.Name,
            _network.Assumptions,
            said: [nameof(Assumptions.PeakFactor)],
            unsaid: [nameof(Assumptions.Conventions)]
        );
        _text.Row("Set MaxIterations=100 MaxControlIter=200 Tolerance=1e-7");
        _text.Row("Solve");
        return _text.ToString();
    }

    private void WriteHeader()
    {
        _text.Row(
            "! A balanced three-phase model written by GridPlan. Rows that start with !@gridplan hold what OpenDSS has no property for."
        );
        foreach (var sentence in AssumedValues.Describe(_network).Sentences)
            _text.Row($"! Assumed: {sentence.ReplaceLineEndings(" ")}");
        if (_network.Topology.Sources.Any(source => _givenKv[source] is null) || _network.Lines.Any(line => line.ROhm is null))
            _text.Row("! The network lacks voltages or impedances. Placeholders stand for them, so its power flow means nothing.");
        _text.Row("Clear");
        _text.Row("Set DefaultBaseFrequency=60");
    }

    private void WriteSources(string name)
    {
        _text.Section("Sources");
        foreach (var (number, index) in _network.Topology.Sources.Index())
        {
            var bus = _network.Buses[index];
            var subject = number == 0 ? $"Circuit.{DssNames.Safe(name)}" : $"Vsource.source{number + 1}";
            var stiffOhm = DssText.Number(_kv[index] * _kv[index] * 1e-9);
            _text.Row(
                $"New {subject} bus1={_busNames[bus.Id]} phases=3 basekv={_kv[index]} pu={bus.SetPu ?? 1} "
                    + $"r1=0 x1={stiffOhm} r0=0 x0={stiffOhm}"
            );
        }
    }

    private static bool HasLoad(Bus bus) => bus.PKw is not null || bus.QKvar is not null;

    private int WholeCustomers(Bus bus) => (int)Math.Min(int.MaxValue, Math.Round(AssumedValues.Customers(bus, _network.Assumptions)));

    private void WriteLoads()
    {
        _text.Section("Loads");
        foreach (var bus in _network.Buses.Where(HasLoad))
        {
            var power = $"kw={bus.PKw ?? 0} kvar={bus.QKvar ?? 0}";
            var model = bus is { PExponent: null, QExponent: null }
                ? "model=1"
                : $"model=4 cvrwatts={bus.PExponent ?? 0} cvrvars={bus.QExponent ?? 0}";
            _text.Row($"New Load.{_busNames[bus.Id]} {At(bus.Id)} {power} {model} {AnyVoltage} numcust={WholeCustomers(bus)}");
        }
    }

    private void WriteGenerators()
    {
        _text.Section("Generators");
        var names = new DssNames(_network.Generators.Select(generator => generator.Id));
        foreach (var generator in _network.Generators)
        {
            var name = names[generator.Id];
            _text.Row($"New Generator.{name} {At(generator.Bus)} kw={generator.PKw} kvar={generator.QKvar ?? 0} model=1 {AnyVoltage}");
            _text.Note(
                GeneratorType.Instance,
                name,
                generator,
                said: [nameof(Generator.Bus), nameof(Generator.PKw), nameof(Generator.QKvar)]
            );
        }
    }

    private void WriteShunts()
    {
        _text.Section("Capacitors, reactors and iron losses");
        var names = new DssNames(_network.Shunts.Select(shunt => shunt.Id));
        foreach (var shunt in _network.Shunts)
        {
            var name = names[shunt.Id];
            var kvar = shunt.CapacitorKvar ?? 0;
            var taken = new System.Numerics.Complex(shunt.LossKw ?? 0, Math.Max(0, -kvar));
            if (kvar > 0)
                _text.Row($"New Capacitor.{name} {At(shunt.Bus)} kvar={kvar}");
            if (taken != 0)
            {
                var kv = _kv[_network.IndexOfBus(shunt.Bus)];
                var ohms = 1000 * kv * kv / System.Numerics.Complex.Conjugate(taken);
                var reactor = kvar > 0 ? names.Another($"{name}_loss") : name;
                _text.Row($"New Reactor.{reactor} {At(shunt.Bus)} r={DssText.Number(ohms.Real)} x={DssText.Number(ohms.Imaginary)}");
            }

            _text.Note(ShuntType.Instance, name, shunt, said: [nameof(Shunt.Bus), nameof(Shunt.CapacitorKvar), nameof(Shunt.LossKw)]);
        }
    }

    private void WriteBuses()
    {
        // OpenDSS knows a bus only through an element that is enabled.
        var known = _network.Lines.Where(DssLineWriter.IsEnabled).SelectMany(line => new[] { line.From, line.To }).ToHashSet();
        string[] said =
        [
            nameof(Bus.Source),
            nameof(Bus.Kv),
            nameof(Bus.SetPu),
            nameof(Bus.PKw),
            nameof(Bus.QKvar),
            nameof(Bus.Customers),
            nameof(Bus.X),
            nameof(Bus.Y),
            nameof(Bus.PExponent),
            nameof(Bus.QExponent),
        ];
        foreach (var (index, bus) in _network.Buses.Index())
        {
            List<string> unsaid = [];
            if (bus is { X: { } x, Y: { } y } && (bus.Source || known.Contains(bus.Id)))
                _text.Row($"SetBusXY bus={_busNames[bus.Id]} x={x} y={y}");
            else if (bus.X is not null)
                unsaid.AddRange(nameof(Bus.X), nameof(Bus.Y));
            if (bus.Customers != (HasLoad(bus) ? WholeCustomers(bus) : null))
                unsaid.Add(nameof(Bus.Customers));
            if (_givenKv[index] is null)
                unsaid.Add(nameof(Bus.Kv));
            if (bus is { Source: true, SetPu: null })
                unsaid.Add(nameof(Bus.SetPu));
            _text.Note(BusType.Instance, _busNames[bus.Id], bus, said, unsaid);
        }
    }

    private string At(string bus) => $"bus1={_busNames[bus]} phases=3 kv={_kv[_network.IndexOfBus(bus)]}";
}
