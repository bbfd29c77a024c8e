using GridPlan.Analysis.Reliability;
using GridPlan.Model;

namespace GridPlan.Analysis.Simulation;

/// <summary>
/// Draws the years of one network, a block at a time. Each line has its own random stream in each block, keyed by its id. The stream
/// lays failures along an axis of failure rate, and the line suffers those below its own rate. So two networks see the same failures
/// and repairs wherever they agree, and a lower rate only removes some.
/// </summary>
internal sealed class YearSampler
{
    public const int BlockYears = 256;

    // A few minutes of work for one core.
    private const double MostFailures = 4e9;

    private readonly RateGroup[] _groups;
    private readonly RepairDistribution _repair;
    private readonly double _logSigma;

    public YearSampler(ReliabilityModel model, SimulationStudy study, int seed, CancellationToken cancellation)
    {
        ReliabilitySettings settings = new()
        {
            Restoration = study.Restoration,
            Algorithm = study.Algorithm,
            Year = study.MaintenanceYear,
        };
        Analytical = model.Indices(settings, cancellation);
        var lines = FailingLine.ListAll(model.CreateEvaluator(settings), seed, cancellation).OrderBy(line => line.Stream);
        _groups = study.UncertainRates == true ? RateGroup.Divide(lines, model.Network.Assumptions, seed) : [RateGroup.Certain(lines)];
        (_repair, _logSigma) = (study.Repair, Math.Sqrt(Math.Log(1 + study.RepairVariation * study.RepairVariation)));

        var yearlyFailures = _groups.Sum(group => group.Lines.Sum(line => line.Rate));
        if (yearlyFailures * Math.Max(study.Years, BlockYears) > MostFailures)
        {
            throw new InvalidInputException(
                $"{study.Years:N0} years of {yearlyFailures:#,0.#} failures each are too many; the limit is {MostFailures:N0} failures.",
                "Simulate fewer years, or check the failure rates."
            );
        }

        var length = (study.Years + BlockYears - 1) / BlockYears * BlockYears;
        Values = [new double[length], new double[length], new double[length]];
        double[] means = study.UncertainRates == true ? [Analytical.Saifi, Analytical.SaidiHours, Analytical.EensKwh] : [];
        LongRun = Array.ConvertAll(means, mean => Enumerable.Repeat(mean, length).ToArray());
    }

    public SystemReliability Analytical { get; }

    /// <summary>By <see cref="SimulatedIndex"/>, then by year.</summary>
    public double[][] Values { get; }

    /// <summary>Likewise, the analytical indices at each year's rates. Empty where the rates are taken as certain.</summary>
    public double[][] LongRun { get; }

    /// <summary>Fills in one block of years. Different blocks can be drawn at once.</summary>
    public void Draw(int block)
    {
        var years = new Range(block * BlockYears, (block + 1) * BlockYears);
        var blockStream = SplitMix.At((ulong)block);
        Span<double> factors = stackalloc double[BlockYears];
        foreach (var group in _groups)
        {
            var largestFactor = group.DrawFactors(blockStream, factors);
            DrawFaults(group.Lines, years, blockStream, factors, largestFactor);
            for (var index = 0; index < LongRun.Length; index++)
            {
                var means = LongRun[index].AsSpan(years);
                for (var year = 0; year < BlockYears; year++)
                    means[year] += group.Stakes[index] * (factors[year] - 1);
            }
        }
    }

    private void DrawFaults(FailingLine[] lines, Range years, ulong blockStream, ReadOnlySpan<double> factors, double largestFactor)
    {
        var saifi = Values[(int)SimulatedIndex.Saifi].AsSpan(years);
        var saidiHours = Values[(int)SimulatedIndex.SaidiHours].AsSpan(years);
        var kwh = Values[(int)SimulatedIndex.EensKwh].AsSpan(years);
        foreach (ref readonly var line in lines.AsSpan())
        {
            var random = new SplitMix(SplitMix.At(line.Stream ^ blockStream));

            // A stream of its own, so that the failures and repairs are the same whether or not devices can fail.
            var devices = new SplitMix(SplitMix.At(~line.Stream ^ blockStream));
            var highestLevel = line.RateAt(largestFactor) * BlockYears;
            for (var level = random.NextExponential(); level < highestLevel; level += random.NextExponential())
            {
                var year = (int)(random.NextUniform() * BlockYears);
                var stretch = DrawStretch(ref random);
                ref readonly var harm = ref line.DrawHarm(ref devices);
                if (level >= line.RateAt(factors[year]) * BlockYears)
                    continue;
                saifi[year] += harm.Saifi;
                saidiHours[year] += harm.LeastSaidiHours + stretch * (harm.MeanSaidiHours - harm.LeastSaidiHours);
                kwh[year] += harm.LeastKwh + stretch * (harm.MeanKwh - harm.LeastKwh);
            }
        }
    }

    /// <summary>
    /// One factor of mean 1 stretches all the crew's work on a failure, switching and repair alike. So the steps keep their order,
    /// the means are the analytical ones, and a failure takes as long to repair whatever devices the network has.
    /// </summary>
    private double DrawStretch(ref SplitMix random)
    {
        if (_repair != RepairDistribution.Lognormal)
            return _repair == RepairDistribution.Fixed ? 1 : random.NextExponential();
        return Math.Exp(_logSigma * random.NextNormal() - _logSigma * _logSigma / 2);
    }
}
