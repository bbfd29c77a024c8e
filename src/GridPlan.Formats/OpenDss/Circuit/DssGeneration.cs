using System.Numerics;
using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>An element that feeds power in, at a power factor or with a stated reactive power.</summary>
internal abstract class DssGeneration : DssObject
{
    protected double PowerFactor { get; set; } = 1;

    protected double? Kvar { get; set; }

    /// <summary>What it feeds in; the real part is negative where it takes power.</summary>
    public abstract Complex Kva(DssCircuit circuit);

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "pf":
                PowerFactor = value.PowerFactor();
                Kvar = null;
                break;
            case "kvar": Kvar = value.Number(); break;
            default: base.Set(value, circuit); break;
        }
    }

    protected Complex WithKvar(double kw) => new(kw, Kvar ?? DssLoad.Kvar(kw, PowerFactor));
}

internal sealed class DssGenerator : DssGeneration
{
    private double _kw = 1000;
    private double? _mostKvar;
    private double? _leastKvar;

    public DssGenerator() => PowerFactor = 0.88;

    /// <summary>Its reactive power is then a result, not a setting.</summary>
    public bool HoldsVoltage { get; private set; }

    public double HeldPu { get; private set; } = 1;

    public double MostKvar => _mostKvar ?? 2 * Math.Abs(WithKvar(_kw).Imaginary);

    public double LeastKvar => _leastKvar ?? -2 * Math.Abs(WithKvar(_kw).Imaginary);

    public override Complex Kva(DssCircuit circuit) => circuit.GenerationMultiplier * (HoldsVoltage ? _kw : WithKvar(_kw));

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            // A new active power keeps the power factor.
            case "kw":
                PowerFactor = (Kvar is { } kvar ? DssLoad.PowerFactor(_kw, kvar) : null) ?? PowerFactor;
                Kvar = null;
                _kw = value.Number();
                break;
            case "vpu": HeldPu = value.Positive(); break;
            case "maxkvar": _mostKvar = value.Number(); break;
            case "minkvar": _leastKvar = value.Number(); break;
            case "model": HoldsVoltage = value.Number() == 3; break;
            default: base.Set(value, circuit); break;
        }
    }
}

internal sealed class DssPvSystem : DssGeneration
{
    private double _peakKw = 500;
    private double _limitPercent = 100;
    private double _irradiance = 1;
    private double _celsius = 25;
    private double _inverterKva = 500;
    private double _cutOutPercent = 20;
    private DssCurve? _efficiency;
    private DssCurve? _temperatureFactor;

    public override Complex Kva(DssCircuit circuit)
    {
        var panelKw = _peakKw * _irradiance * (_temperatureFactor?.At(_celsius) ?? 1);
        var isOn = panelKw >= _inverterKva * _cutOutPercent / 100;
        var power = WithKvar(isOn ? Math.Min(panelKw * (_efficiency?.At(panelKw / _inverterKva) ?? 1), _peakKw * _limitPercent / 100) : 0);

        // An inverter at its limit gives up active power first.
        var kvar = Math.Clamp(power.Imaginary, -_inverterKva, _inverterKva);
        return new(Math.Min(power.Real, Math.Sqrt(_inverterKva * _inverterKva - kvar * kvar)), kvar);
    }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "pmpp": _peakKw = value.NotNegative(); break;
            case "%pmpp" or "pctpmpp": _limitPercent = value.NotNegative(); break;
            case "irradiance": _irradiance = value.NotNegative(); break;
            case "temperature": _celsius = value.Number(); break;
            case "kva": _inverterKva = value.Positive(); break;
            case "%cutout": _cutOutPercent = value.Number(); break;
            case "effcurve": _efficiency = (DssCurve)circuit.Require(DssClass.XyCurve, value); break;
            case "p-tcurve": _temperatureFactor = (DssCurve)circuit.Require(DssClass.XyCurve, value); break;
            default: base.Set(value, circuit); break;
        }
    }
}

internal sealed class DssStorage : DssGeneration
{
    private double _ratedKw = 25;
    private double _dischargePercent = 100;

    public bool IsDischarging { get; private set; }

    public override Complex Kva(DssCircuit circuit) => WithKvar(_ratedKw * _dischargePercent / 100);

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "kwrated": _ratedKw = value.Positive(); break;
            case "%discharge": _dischargePercent = value.NotNegative(); break;
            case "state": IsDischarging = value.Initial() == 'd'; break;
            case "kw":
                IsDischarging = value.Number() > 0;
                _dischargePercent = IsDischarging ? 100 * value.Number() / _ratedKw : _dischargePercent;
                break;
            default: base.Set(value, circuit); break;
        }
    }
}

internal sealed class DssCurve : DssObject
{
    private double[] _x = [];
    private double[] _y = [];

    /// <summary>Straight between the points, and along the outer segments beyond them. Null without points.</summary>
    public double? At(double x)
    {
        var count = Math.Min(_x.Length, _y.Length);
        if (count < 2)
            return count == 1 ? _y[0] : null;
        var right = Array.BinarySearch(_x, 0, count, x);
        right = Math.Clamp(right < 0 ? ~right : right, 1, count - 1);
        var width = _x[right] - _x[right - 1];
        return width == 0 ? _y[right] : double.Lerp(_y[right - 1], _y[right], (x - _x[right - 1]) / width);
    }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "xarray": _x = value.Numbers(); break;
            case "yarray": _y = value.Numbers(); break;
            case "points":
                var points = value.Numbers().Chunk(2).ToArray();
                _x = Array.ConvertAll(points, point => point[0]);
                _y = Array.ConvertAll(points, point => point[^1]);
                break;
            case "csvfile" or "sngfile" or "dblfile":
            case "xshift" or "yshift" when value.Number() != 0:
            case "xscale" or "yscale" when value.Number() != 1:
                circuit.Omissions.Add("The files, shifts and scales of curves were left out", Name);
                break;
        }
    }
}
