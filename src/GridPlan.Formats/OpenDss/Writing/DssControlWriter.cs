using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;
using static GridPlan.Formats.OpenDss.Writing.DssText;

namespace GridPlan.Formats.OpenDss.Writing;

/// <summary>Writes the regulators, devices and meters on lines.</summary>
internal sealed class DssControlWriter(Network network, DssText text, DssLineWriter lines)
{
    private const double ControlVolts = 120;
    private const double ControlAmps = 100;
    private const double FinestStep = 1e-4;

    /// <summary>A band a little wider than a step ends on the nearest step without hunting.</summary>
    private const double BandSteps = 1.2;

    /// <summary>Beyond any load, since the network holds no settings and OpenDSS's defaults would trip at 1 A.</summary>
    private const string NeverTrips = "1e6";

    private static readonly string[] Said =
    [
        nameof(Regulator.Line), nameof(Regulator.Bus), nameof(Regulator.SetPu), nameof(Regulator.MinTap), nameof(Regulator.MaxTap),
        nameof(Regulator.TapStep), nameof(Regulator.CompensationROhm), nameof(Regulator.CompensationXOhm),
    ];

    /// <summary>The properties that a regulator adds to its transformer.</summary>
    public static string TapRange(Regulator regulator, Line line) =>
        $" wdg={Winding(regulator, line)} mintap={MinTap(regulator)} maxtap={MaxTap(regulator)} numtaps={TapCount(regulator)}";

    public void Write()
    {
        text.Section("Regulators, protection, automatic switches and meters");
        var regulatorNames = new DssNames(lines.Regulators.Select(regulator => regulator.Id));
        foreach (var regulator in lines.Regulators)
            WriteRegulator(regulator, network.Lines[network.IndexOfLine(regulator.Line)], regulatorNames[regulator.Id]);
        var meterNames = new DssNames([]);
        foreach (var line in network.Lines)
        {
            WriteDevice(line, line.FromDevice, 1);
            WriteDevice(line, line.ToDevice, 2);
            if (line is not { Feeder: { } feeder, NormallyOpen: false })
                continue;
            var meter = meterNames.Another(DssNames.Safe(feeder));
            text.Row($"New EnergyMeter.{meter} element={lines.Subject(line)} terminal={(Feeds(line, line.To) ? 1 : 2)}");
        }
    }

    private static int Winding(Regulator regulator, Line line) => regulator.Bus == line.To ? 2 : 1;

    private static double MinTap(Regulator regulator) => regulator.MinTap ?? 0.9;

    private static double MaxTap(Regulator regulator) => regulator.MaxTap ?? 1.1;

    private static double Step(Regulator regulator) => regulator.TapStep ?? 0.00625;

    private static int TapCount(Regulator regulator) =>
        (int)Math.Max(1, Math.Round((MaxTap(regulator) - MinTap(regulator)) / Math.Max(Step(regulator), FinestStep)));

    private bool Feeds(Line line, string bus) =>
        network.Topology.Parent[network.IndexOfBus(bus)] == network.IndexOfBus(bus == line.To ? line.From : line.To);

    private void WriteRegulator(Regulator regulator, Line line, string name)
    {
        var voltageRatio = 1000 * lines.KvOf(regulator.Bus) / Math.Sqrt(3) / ControlVolts;
        var step = (MaxTap(regulator) - MinTap(regulator)) / TapCount(regulator);
        var band = Number(BandSteps * ControlVolts * Math.Max(step, FinestStep));
        var voltsPerOhm = DssLineWriter.Scale(line) * ControlAmps / voltageRatio;
        var r = Number((regulator.CompensationROhm ?? 0) * voltsPerOhm);
        var x = Number((regulator.CompensationXOhm ?? 0) * voltsPerOhm);
        var isFedBackwards = Feeds(line, regulator.Bus == line.To ? line.From : line.To);
        text.Row(
            $"New RegControl.{name} transformer={lines.NameOf(line)} winding={Winding(regulator, line)} "
                + $"vreg={Number(ControlVolts * regulator.SetPu)} band={band} ptratio={Number(voltageRatio)} "
                + $"ctprim={ControlAmps} r={r} x={x}{(isFedBackwards ? " reversible=yes revneutral=yes revthreshold=0" : "")}"
        );
        var stepsFillRange = Math.Abs(step - Step(regulator)) < 1e-12;
        text.Note(RegulatorType.Instance, name, regulator, Said, stepsFillRange ? null : [nameof(Regulator.TapStep)]);
    }

    private void WriteDevice(Line line, Device device, int terminal)
    {
        if (device is Device.None or Device.Disconnect)
            return;
        var name = $"{lines.NameOf(line)}_{terminal}";
        var switches = $"switchedobj={lines.Subject(line)} switchedterm={terminal}";
        var guards = $"monitoredobj={lines.Subject(line)} monitoredterm={terminal} {switches}";
        text.Row(
            device switch
            {
                Device.Breaker => $"New Relay.{name} {guards} phasetrip={NeverTrips} groundtrip={NeverTrips}",
                Device.Recloser => $"New Recloser.{name} {guards} phasetrip={NeverTrips} groundtrip={NeverTrips}",
                Device.Fuse => $"New Fuse.{name} {guards} ratedcurrent={NeverTrips}",
                Device.Switch => $"New SwtControl.{name} {switches}",
                _ => throw new InvalidOperationException($"{device} has no command."),
            }
        );
    }
}
