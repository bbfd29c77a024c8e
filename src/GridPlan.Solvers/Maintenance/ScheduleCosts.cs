using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Maintenance;

/// <summary>What a schedule costs: each year's work and expected repairs, discounted from the end of that year.</summary>
internal sealed class ScheduleCosts(int years, double discountRate)
{
    private readonly CompensatedSum[] _preventive = new CompensatedSum[years];
    private readonly CompensatedSum[] _corrective = new CompensatedSum[years];

    /// <summary>The present cost of the schedules that a network's equipment has. Every piece must have one.</summary>
    public static double Of(Network network, double discountRate)
    {
        var levels = network.Levels.ToDictionary(level => (level.Type, level.Id));
        var costs = new ScheduleCosts(network.Equipment.Max(piece => piece.Schedule?.Count) ?? 0, discountRate);
        foreach (var piece in network.Equipment)
        {
            var failureRate = piece.FailureRate;
            foreach (var (year, id) in piece.Schedule!.Index())
            {
                var level = levels[(piece.Type, id)];
                failureRate *= level.Multiplier;
                costs.Add(year, level.Cost, failureRate, piece.CorrectiveCost);
            }
        }

        return costs.Present(costs.Preventive) + costs.Present(costs.Corrective);
    }

    /// <summary>Adds one piece's year, counted from 0, with the failure rate that the year's work leaves it.</summary>
    public void Add(int year, double workCost, double failureRate, double costPerFailure)
    {
        _preventive[year].Add(workCost);
        _corrective[year].Add(failureRate * costPerFailure);
    }

    public double Preventive(int year) => _preventive[year].Value;

    public double Corrective(int year) => _corrective[year].Value;

    public double Present(Func<int, double> costOfYear) =>
        Enumerable.Range(0, years).Sum(year => costOfYear(year) / Math.Pow(1 + discountRate, year + 1));
}
