using System.Numerics;
using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>A capacitor or a reactor: in series if its second terminal is on another bus, and else a shunt.</summary>
internal abstract class DssPassive : DssObject
{
    private double _kv = 12.47;

    public bool IsInSeries => FindTerminal(1) is { } second && !second.Bus.Equals(Terminal(0).Bus, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether each unit of a shunt has the line-to-line voltage across it.</summary>
    public bool IsBetweenPhases =>
        Phases == 1 ? (IsDelta ? Terminal(0).IsBetweenPhases(1) : FindTerminal(1)?.Node(0, 0) is >= 1 and <= 3) : IsDelta;

    /// <summary>Of one phase's unit; zero while it is switched out.</summary>
    public abstract Complex Siemens(double frequencyHz);

    public override void Set(DssValue value, DssCircuit circuit)
    {
        if (value.Name == "kv")
            _kv = value.Positive();
        else
            base.Set(value, circuit);
    }

    protected double SiemensOf(double kvar) => kvar / Phases / 1000 / (Phases == 1 || IsDelta ? _kv * _kv : _kv * _kv / 3);
}

internal sealed class DssCapacitor : DssPassive
{
    private const int MaxSteps = 100;

    private double[] _steps = [1200];
    private double[] _states = [];
    private int _stepCount = 1;
    private bool _isInMicrofarads;

    public bool IsOneStep => _stepCount == 1;

    public override Complex Siemens(double frequencyHz) => Siemens(frequencyHz, _states);

    public Complex SiemensWhenOn(double frequencyHz) => Siemens(frequencyHz, []);

    private Complex Siemens(double frequencyHz, double[] states)
    {
        var on = 0.0;
        for (var step = 0; step < Math.Min(_stepCount, _steps.Length); step++)
            on += step >= states.Length || states[step] != 0 ? _steps[step] : 0;
        return new(0, _isInMicrofarads ? Math.Tau * frequencyHz * on / 1e6 : SiemensOf(on));
    }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "kvar" or "cuf":
                _steps = _stepCount == 1 && !Array.TrueForAll(value.Items(), item => DssValue.TryNumber(item.Text) is not null)
                    ? [value.Number()]
                    : value.Numbers();
                _isInMicrofarads = value.Name == "cuf";
                break;
            case "cmatrix":
                _steps = [value.PositiveSequence(Phases)];
                _isInMicrofarads = true;
                break;

            // A bank of one step is divided evenly.
            case "numsteps":
                var count = value.Whole(1, MaxSteps);
                if (_stepCount == 1 && _steps is [var whole])
                    _steps = [.. Enumerable.Repeat(whole / count, count)];
                _stepCount = count;
                break;
            case "states": _states = value.Numbers(); break;
            default: base.Set(value, circuit); break;
        }
    }
}

internal sealed class DssReactor : DssPassive
{
    private double _kvar = 100;
    private double _resistanceOhm;
    private double _parallelOhm;
    private double? _reactanceOhm;
    private bool _isParallel;

    public override Complex Siemens(double frequencyHz)
    {
        var reactance = _reactanceOhm ?? 1 / SiemensOf(_kvar);
        var own = _isParallel ? Inverse(_resistanceOhm) + Inverse(new(0, reactance)) : 1 / new Complex(_resistanceOhm, reactance);
        return own + Inverse(_parallelOhm);

        static Complex Inverse(Complex ohms) => ohms == 0 ? 0 : 1 / ohms;
    }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "kvar":
                _kvar = value.Positive();
                _reactanceOhm = null;
                break;
            case "r": _resistanceOhm = value.Number(); break;
            case "x": _reactanceOhm = value.Number(); break;
            case "rp": _parallelOhm = value.Number(); break;
            case "lmh": _reactanceOhm = Math.Tau * circuit.FrequencyHz * value.Number() / 1000; break;
            case "rmatrix": _resistanceOhm = value.PositiveSequence(Phases); break;
            case "xmatrix": _reactanceOhm = value.PositiveSequence(Phases); break;
            case "parallel": _isParallel = value.Yes(); break;
            case "z" or "z1":
                _resistanceOhm = value.Complex().Real;
                _reactanceOhm = value.Complex().Imaginary;
                break;
            default: base.Set(value, circuit); break;
        }
    }
}
