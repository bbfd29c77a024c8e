using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Solvers.Maintenance;

namespace GridPlan.Grains.Analyses;

internal sealed record EconomicsQuestion(Prices Prices) : Question<Economics>
{
    protected override ValueTask<Economics> AnswerAsync(Subject subject) => new(Economics.Of(subject.Version, Prices));
}

/// <summary>The prices that a version does not hold.</summary>
internal sealed record Prices
{
    /// <summary>Of one automatic switch.</summary>
    public double? SwitchCost { get; init; }

    /// <summary>For maintenance; year t is divided by (1 + rate)^t.</summary>
    public double DiscountRate { get; init; }
}

/// <summary>What a version costs and earns, besides its interruptions.</summary>
internal sealed record Economics
{
    public int AutomaticSwitches { get; init; }

    /// <summary>Of all its automatic switches; null without a price.</summary>
    public double? SwitchCost { get; init; }

    /// <summary>
    /// Preventive plus expected corrective cost of the applied schedule; null unless all equipment has one of the same length.
    /// </summary>
    public double? MaintenanceCost { get; init; }

    public int? MaintenanceYears { get; init; }

    /// <summary>Of the portfolio's planned counts; null if there are none, or if they break a constraint.</summary>
    public double? Npv { get; init; }

    internal static Economics Of(ResolvedVersion version, Prices prices)
    {
        if (prices is { SwitchCost: < 0 or > 1e15 } or { DiscountRate: < 0 or > 1 })
            throw new InvalidInputException(
                "A price is out of range.",
                "Give a switch cost of zero or more, and a discount rate from 0 to 1."
            );
        var network = version.Content.Network;
        var switches = network?.Lines.Sum(SwitchesOn) ?? 0;
        int? years = network?.Equipment.Select(piece => piece.Schedule?.Count).Distinct().ToList() is [> 0 and var common] ? common : null;
        return new()
        {
            AutomaticSwitches = switches,
            SwitchCost = switches * prices.SwitchCost,
            MaintenanceYears = years,
            MaintenanceCost = years is null ? null : ScheduleCosts.Of(network!, prices.DiscountRate),
            Npv = version.EvaluatePlan() is { Feasible: true } plan ? plan.Npv : null,
        };
    }

    /// <summary>A tie counts once: the one switch that a plan buys for it automates both of its ends.</summary>
    private static int SwitchesOn(Line line)
    {
        var ends = (line.FromDevice == Device.Switch ? 1 : 0) + (line.ToDevice == Device.Switch ? 1 : 0);
        return line.NormallyOpen ? Math.Min(ends, 1) : ends;
    }
}
