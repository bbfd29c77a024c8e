using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Words;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Tables;

/// <summary>Money and energy may be in any unit, so long as all tables of an input have the same one.</summary>
internal sealed class CommonUnits(ImportLog log)
{
    private (string Code, string Title)? _currency;
    private (double Kwh, string Title)? _energy;
    private (Place Place, Binding Binding)? _energyUnstated;
    private Binding? _moneyUnstated;
    private Binding? _moneyScaled;
    private bool _energiesDiffer;

    /// <summary>What still multiplies a column's numbers, once they are in whole units of money and in kWh.</summary>
    public double Adopt(Binding binding, Measure measure, Place place)
    {
        var unit = binding.Column.Unit;

        // Revenue is only ever compared with itself.
        if (Measure.TopOf(unit) == Dimension.Money && binding.Mapped?.Factor is null && binding.Column.Name != "revenue")
            AdoptMoney(binding, measure, place);
        if (unit is not (Unit.Energy or Unit.MoneyPerEnergy))
            return 1;
        if (
            (
                unit == Unit.Energy
                    ? measure.Of == Dimension.Energy
                        ? measure.Size
                        : null
                    : measure.PerOther?.Size
            )
            is not { } kwh
        )
        {
            _energyUnstated ??= (place, binding);
            return 1;
        }

        _energy ??= (kwh, binding.Title.Text);
        _energiesDiffer |= kwh != _energy.Value.Kwh;
        return unit == Unit.Energy ? 1 / _energy.Value.Kwh : _energy.Value.Kwh;
    }

    public void Finish()
    {
        if (_moneyScaled is not null && _moneyUnstated is not null)
            log.Warnings.Add(
                $"Column {Spelling.Quote(_moneyScaled.Title.Text)} is in thousands or millions. "
                    + $"{Spelling.Quote(_moneyUnstated.Title.Text)} names no unit, and was taken in whole units of money."
            );
        if (!_energiesDiffer)
            return;
        log.Conversions.Add($"Energies are in the unit of {Spelling.Quote(_energy!.Value.Title)}.");
        if (_energyUnstated is var (place, binding))
            log.Fail(
                place,
                binding.Field,
                $"Column {Spelling.Quote(binding.Title.Text)} names no unit of energy, and the others name several.",
                "Put its unit in its header, or in a mapping (--map)."
            );
    }

    private void AdoptMoney(Binding binding, Measure measure, Place place)
    {
        if (measure.Size != 1)
            _moneyScaled ??= binding;
        else if (measure.Of != Dimension.Money)
            _moneyUnstated ??= binding;
        if (measure.Currency is not [_, ..] code)
            return;
        if (_currency is not var (known, title) || (known == "$" && MayBeDollar(code)))
        {
            _currency = (code, binding.Title.Text);
        }
        else if (known != code && !(code == "$" && MayBeDollar(known)))
        {
            log.FailOnce(
                place.Problem(
                    $"Column {Spelling.Quote(binding.Title.Text)} has {code} and {Spelling.Quote(title)} has {known}, "
                        + "and a study needs one currency.",
                    "Convert one of them, or give its rate of exchange as its factor in a mapping (--map).",
                    binding.Field
                )
            );
        }

        static bool MayBeDollar(string code) =>
            code is "$" or "USD" or "BRL" or "MXN" or "COP" or "CLP" or "ARS" or "CAD" or "AUD" or "NZD" or "DOP";
    }
}
