using System.Numerics;
using GridPlan.Formats.OpenDss.Script;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>Switches a capacitor by what it measures at a terminal of another element.</summary>
internal sealed class DssCapControl() : DssDevice(Device.None)
{
    private char _kind = 'c';
    private double _voltageRatio = 60;
    private double _currentRatio = 60;
    private double? _on;
    private double? _off;
    private double _onSeconds = 10;
    private double _offSeconds = 15;
    private bool _voltageOverrides;
    private double _highestVolts = 126;
    private double _lowestVolts = 115;

    public DssValue? Capacitor { get; private set; }

    /// <summary>Whether it goes by current, voltage, reactive power or power factor, and not by the clock.</summary>
    public bool Measures => _kind is 'c' or 'v' or 'k' or 'p';

    public double DelaySeconds(bool switchesOn) => switchesOn ? _onSeconds : _offSeconds;

    /// <summary>Null within its dead band.</summary>
    /// <param name="kva">What enters the terminal, on all its phases.</param>
    /// <param name="volts">Across the capacitor's kind of connection.</param>
    public bool? WantsOn(Complex kva, double volts, double amps)
    {
        var secondaryVolts = volts / _voltageRatio;
        if (_voltageOverrides && (secondaryVolts < _lowestVolts || secondaryVolts > _highestVolts))
            return secondaryVolts < _lowestVolts;
        return _kind switch
        {
            'v' => Beyond(-secondaryVolts, -(_on ?? 300), -(_off ?? 200)),
            'k' => Beyond(kva.Imaginary, _on ?? 300, _off ?? 200),
            'p' => Beyond(Math.Atan2(kva.Imaginary, Math.Abs(kva.Real)), Lag(_on ?? 0.95), Lag(_off ?? -0.95)),
            _ => Beyond(amps / _currentRatio, _on ?? 300, _off ?? 200),
        };

        static bool? Beyond(double need, double on, double off) => need > on ? true : need < off ? false : null;

        static double Lag(double powerFactor) => Math.CopySign(Math.Acos(Math.Abs(powerFactor)), powerFactor);
    }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "capacitor": Capacitor = value; break;
            case "type": _kind = value.Initial(); break;
            case "ptratio": _voltageRatio = value.Positive(); break;
            case "ctratio": _currentRatio = value.Positive(); break;
            case "onsetting": _on = value.Number(); break;
            case "offsetting": _off = value.Number(); break;
            case "delay": _onSeconds = value.Number(); break;
            case "delayoff": _offSeconds = value.Number(); break;
            case "voltoverride": _voltageOverrides = value.Yes(); break;
            case "vmax": _highestVolts = value.Number(); break;
            case "vmin": _lowestVolts = value.Number(); break;
            default: base.Set(value, circuit); break;
        }
    }
}
