using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;
using static GridPlan.Formats.OpenDss.Writing.DssText;

namespace GridPlan.Formats.OpenDss.Writing;

/// <summary>Writes lines and transformers. A line of fewer phases goes as its balanced equivalent.</summary>
internal sealed class DssLineWriter(Network network, DssText text, DssNames busNames, double[] kv)
{
    /// <summary>OpenDSS inverts every impedance, so none may be zero.</summary>
    private const double LeastOhm = 1e-6;
    private const double LeastPercent = 1e-6;
    private const double UnratedKva = 10_000;

    private static readonly string[] Said =
    [
        nameof(Line.From),
        nameof(Line.To),
        nameof(Line.NormallyOpen),
        nameof(Line.LengthKm),
        nameof(Line.ROhm),
        nameof(Line.XOhm),
        nameof(Line.AmpacityA),
        nameof(Line.FailureRate),
        nameof(Line.RepairHours),
        nameof(Line.FromDevice),
        nameof(Line.ToDevice),
        nameof(Line.Tap),
        nameof(Line.ChargingUs),
        nameof(Line.Transformer),
    ];

    private readonly DssNames _names = new(network.Lines.Select(line => line.Id));
    private readonly Dictionary<string, Regulator> _regulators = RegulatorsByLine(network);

    /// <summary>With a copy for each line in parallel with a regulated one.</summary>
    public IEnumerable<Regulator> Regulators => _regulators.Values;

    /// <summary>A tie without a device is only a place to build one.</summary>
    public static bool IsEnabled(Line line) => !line.NormallyOpen || line.FromDevice != Device.None || line.ToDevice != Device.None;

    public void WriteLines()
    {
        text.Section("Lines and transformers");
        var rates = AssumedValues.FailureRates(network);
        foreach (var (index, line) in network.Lines.Index())
        {
            var rate = line.NormallyOpen
                ? AssumedValues.OwnFailureRate(line with { NormallyOpen = false }, network.Assumptions) ?? 0
                : rates[index];
            List<string> unsaid = [];
            var (values, length) = IsTransformer(line) ? (TransformerValues(line, unsaid), 1) : LineValues(line, unsaid);
            var reliability =
                $"faultrate={Number(rate / length)} pctperm=100 repair={AssumedValues.RepairHours(line, network.Assumptions)}";
            text.Row($"New {Subject(line)} {values} {reliability}{(IsEnabled(line) ? "" : " enabled=no")}");

            var isPlainSwitch = line is { FromDevice: Device.Disconnect, ToDevice: Device.None } && !IsTransformer(line);
            if ((HasDisconnect(line) && !isPlainSwitch) || line.FromDevice == Device.Switch || line.ToDevice == Device.Switch)
                unsaid.AddRange(nameof(Line.FromDevice), nameof(Line.ToDevice));
            if (IsTransformer(line) != (line.Transformer == true))
                unsaid.Add(nameof(Line.Transformer));
            text.Note(LineType.Instance, _names[line.Id], line, Said, unsaid);
        }
    }

    /// <summary>After the voltage bases, which OpenDSS finds only for buses that have supply.</summary>
    public void WriteOpenPoints()
    {
        foreach (var tie in network.Lines.Where(line => line.NormallyOpen && IsEnabled(line)))
            text.Row($"Open {Subject(tie)} {(tie.FromDevice == Device.None ? 2 : 1)}");
    }

    /// <summary>A regulator on one of several lines in parallel regulates them all, so each of the others gets a copy.</summary>
    private static Dictionary<string, Regulator> RegulatorsByLine(Network network)
    {
        var byLine = network.Regulators.ToDictionary(regulator => regulator.Line);
        var closed = network.Lines.Where(line => !line.NormallyOpen && byLine.Count > 0);
        foreach (
            var group in closed.GroupBy(line => string.CompareOrdinal(line.From, line.To) < 0 ? (line.From, line.To) : (line.To, line.From))
        )
        {
            var own = group.Select(line => byLine.GetValueOrDefault(line.Id)).OfType<Regulator>();
            if (own.MinBy(regulator => regulator.Id, StringComparer.Ordinal) is not { } leader)
                continue;
            foreach (var line in group)
                byLine.TryAdd(line.Id, leader with { Id = $"{leader.Id}#{line.Id}", Line = line.Id });
        }

        return byLine;
    }

    private static bool HasDisconnect(Line line) => line.FromDevice == Device.Disconnect || line.ToDevice == Device.Disconnect;

    /// <summary>What the impedance of one phase is multiplied by in the balanced line.</summary>
    public static double Scale(Line line) => 3.0 / (line.Phases ?? 3);

    public double KvOf(string bus) => kv[network.IndexOfBus(bus)];

    private bool IsTransformer(Line line) =>
        line.Transformer == true || line.Tap is not (null or 1) || KvOf(line.From) != KvOf(line.To) || _regulators.ContainsKey(line.Id);

    public string NameOf(Line line) => _names[line.Id];

    public string Subject(Line line) => $"{(IsTransformer(line) ? "Transformer" : "Line")}.{_names[line.Id]}";

    private (string Values, double Length) LineValues(Line line, List<string> unsaid)
    {
        var length = line.LengthKm is > 0 and var km ? km : 1;
        var hasImpedance = double.Hypot(line.ROhm ?? 0, line.XOhm ?? 0) >= LeastOhm;
        var r = Number((line.ROhm ?? 0) * Scale(line) / length);
        var x = Number((hasImpedance ? line.XOhm ?? 0 : LeastOhm) * Scale(line) / length);
        var c = Number((line.ChargingUs ?? 0) / Scale(line) / length * 1000 / (Math.Tau * 60));
        if (line.ROhm is null)
            unsaid.Add(nameof(Line.ROhm));
        if (line.XOhm is null || !hasImpedance)
            unsaid.Add(nameof(Line.XOhm));
        if (line.LengthKm is not > 0 && line.LengthKm != (HasDisconnect(line) ? 0 : null))
            unsaid.Add(nameof(Line.LengthKm));

        // Switch=yes overwrites the impedances, and an impedance clears the unit, so the order matters.
        var ends = $"bus1={busNames[line.From]} bus2={busNames[line.To]} phases=3{(HasDisconnect(line) ? " switch=yes" : "")}";
        var size = $"length={length} units={(line.LengthKm > 0 ? "km" : "none")}";
        var rating =
            AssumedValues.AmpacityA(line, network.Assumptions) / Scale(line) is var amps && double.IsFinite(amps) ? Number(amps) : "0";
        return ($"{ends} r1={r} x1={x} r0={r} x0={x} c1={c} c0={c} {size} normamps={rating} emergamps={rating}", length);
    }

    /// <summary>
    /// The fixed tap goes on a winding that no regulator moves. OpenDSS refers percentages to each winding's tapped voltage.
    /// </summary>
    private string TransformerValues(Line line, List<string> unsaid)
    {
        var regulator = _regulators.GetValueOrDefault(line.Id);
        var isToLower = KvOf(line.To) <= KvOf(line.From);
        var tapsFrom = regulator is null ? isToLower : regulator.Bus == line.To;
        var fromTap = tapsFrom ? 1 / (line.Tap ?? 1) : 1;
        var toTap = tapsFrom ? 1 : line.Tap ?? 1;
        var lowerKv = Math.Min(KvOf(line.From), KvOf(line.To));
        var ratedKva = AssumedValues.AmpacityA(line, network.Assumptions) / Scale(line) * Math.Sqrt(3) * lowerKv;
        var kva = double.IsFinite(ratedKva) ? ratedKva : UnratedKva;
        var percentPerOhm = Scale(line) * kva / 10 / Math.Pow(lowerKv * (isToLower ? toTap : fromTap), 2);
        var reactance = (line.XOhm ?? 0) * percentPerOhm;
        if (line.ROhm is null)
            unsaid.Add(nameof(Line.ROhm));
        if (Math.Abs(reactance) < LeastPercent)
            unsaid.Add(nameof(Line.XOhm));
        if (line.LengthKm is not null)
            unsaid.Add(nameof(Line.LengthKm));
        if (line.ChargingUs is not null)
            unsaid.Add(nameof(Line.ChargingUs));

        var rating = double.IsFinite(ratedKva) ? Number(kva) : "0";
        var ends = $"buses=[{busNames[line.From]} {busNames[line.To]}] conns=[wye wye] kvs=[{KvOf(line.From)} {KvOf(line.To)}]";
        var size = $"kvas=[{Number(kva)} {Number(kva)}] taps=[{Number(fromTap)} {Number(toTap)}] normhkva={rating} emerghkva={rating}";
        var xhl = Number(Math.Abs(reactance) < LeastPercent ? LeastPercent : reactance);
        var impedance = $"%loadloss={Number((line.ROhm ?? 0) * percentPerOhm)} xhl={xhl} ppm_antifloat=0";
        return $"phases=3 windings=2 {ends} {size} {impedance}{(regulator is null ? "" : DssControlWriter.TapRange(regulator, line))}";
    }
}
