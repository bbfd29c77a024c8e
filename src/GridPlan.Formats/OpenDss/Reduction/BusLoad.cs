using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>The loads at one bus, together. Its exponents are the means by power, which keeps the slope at nominal voltage.</summary>
internal sealed class BusLoad
{
    private const double HighestExponent = 4;

    private double _kw;
    private double _kvar;
    private double _kwTimesExponent;
    private double _kvarTimesExponent;
    private double? _customers;
    private string? _class;

    public void Add(DssLoad load, double? customers)
    {
        _kw += load.Kva.Real;
        _kvar += load.Kva.Imaginary;
        _kwTimesExponent += load.Kva.Real * load.Exponents.P;
        _kvarTimesExponent += load.Kva.Imaginary * load.Exponents.Q;
        _customers = _customers + customers ?? customers;
        _class ??= load.CustomerClass;
    }

    public Bus PutOn(Bus bus) =>
        bus with
        {
            PKw = Rounding.Tidy(_kw),
            QKvar = Rounding.Tidy(_kvar),
            PExponent = Exponent(_kwTimesExponent, _kw),
            QExponent = Exponent(_kvarTimesExponent, _kvar),
            Customers = _customers,
            CustomerClass = _class,
        };

    private static double? Exponent(double weighted, double power) =>
        power == 0 ? null : BalancedNetwork.UnlessZero(Math.Clamp(weighted / power, 0, HighestExponent));
}
