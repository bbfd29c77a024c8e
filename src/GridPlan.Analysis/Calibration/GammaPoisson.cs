namespace GridPlan.Analysis.Calibration;

/// <summary>A factor, with its variance over its square. That is one over the shape of the gamma distribution that stands for it.</summary>
internal readonly record struct Estimate(double Mean, double RelativeVariance)
{
    /// <summary>Independent factors multiply, and to first order their relative variances add.</summary>
    public Estimate Times(Estimate other) => new(Mean * other.Mean, RelativeVariance + other.RelativeVariance);

    /// <summary>By the cube root approximation of Wilson and Hilferty.</summary>
    public FactorRange Range()
    {
        var (mean, ninth) = (Mean, RelativeVariance / 9);
        double Quantile(double z) => mean * Math.Pow(Math.Max(0, 1 - ninth + z * Math.Sqrt(ninth)), 3);
        return new(Quantile(-1.645), Quantile(1.645));
    }
}

/// <summary>
/// Each count is Poisson, with a mean of its exposure times its own factor; the factors come from one gamma distribution. Its spread is
/// unknown, so the estimates are averaged over a grid of spreads, each weighted by how likely it makes the counts.
/// </summary>
internal static class GammaPoisson
{
    private const int Spreads = 60;
    private const double WidestSpread = 2;

    /// <summary>One without exposure gets the common mean. Some count must be above zero.</summary>
    public static Estimate[] Shrink(double[] counts, double[] exposures)
    {
        var total = counts.Sum();
        var priors = new (double Shape, double Mean, double LogWeight)[Spreads];
        for (var i = 0; i < Spreads; i++)
        {
            // Squares put most of the grid on the small spreads, which long records can tell apart; the weight undoes that.
            var step = (i + 0.5) / Spreads;
            var spread = WidestSpread * step * step;
            var shape = 1 / (spread * spread);
            var mean = CommonMean(counts, exposures, shape);
            priors[i] = (shape, mean, LogLikelihood(counts, exposures, shape, mean) + Math.Log(step) - 2 * spread * spread);
        }

        var highest = priors.Max(prior => prior.LogWeight);
        var weights = Array.ConvertAll(priors, prior => Math.Exp(prior.LogWeight - highest));
        var weightSum = weights.Sum();
        var estimates = new Estimate[counts.Length];
        for (var unit = 0; unit < counts.Length; unit++)
        {
            var first = 0.0;
            var second = 0.0;
            for (var i = 0; i < Spreads; i++)
            {
                var shape = priors[i].Shape + counts[unit];
                var mean = shape / (priors[i].Shape / priors[i].Mean + exposures[unit]);

                // As far as it leans on the common mean, it shares that mean's error.
                var leaning = priors[i].Shape / shape;
                first += weights[i] / weightSum * mean;
                second += weights[i] / weightSum * mean * mean * (1 + 1 / shape + leaning * leaning / total);
            }

            estimates[unit] = new(first, second / (first * first) - 1);
        }

        return estimates;
    }

    /// <summary>The likeliest mean under one shape.</summary>
    private static double CommonMean(double[] counts, double[] exposures, double shape)
    {
        var mean = counts.Sum() / exposures.Sum();
        for (var round = 0; round < 8; round++)
        {
            var weightedCounts = 0.0;
            var weightedExposures = 0.0;
            for (var unit = 0; unit < counts.Length; unit++)
            {
                var weight = 1 / (shape + mean * exposures[unit]);
                weightedCounts += weight * counts[unit];
                weightedExposures += weight * exposures[unit];
            }

            mean = weightedCounts / weightedExposures;
        }

        return mean;
    }

    /// <summary>That of the negative binomial distribution, without the terms that the prior does not touch.</summary>
    private static double LogLikelihood(double[] counts, double[] exposures, double shape, double mean)
    {
        var sum = 0.0;
        var ofShape = LogGamma(shape);
        for (var unit = 0; unit < counts.Length; unit++)
        {
            var expected = mean * exposures[unit];
            sum -= shape * Math.Log(1 + expected / shape);
            if (counts[unit] > 0)
                sum += LogGamma(shape + counts[unit]) - ofShape + counts[unit] * Math.Log(expected / (shape + expected));
        }

        return sum;
    }

    /// <summary>Stirling's series, after the argument is raised to where it is accurate.</summary>
    private static double LogGamma(double x)
    {
        var product = 1.0;
        for (; x < 10; x++)
            product *= x;
        return (x - 0.5) * Math.Log(x) - x + 0.5 * Math.Log(2 * Math.PI) + 1 / (12 * x) - 1 / (360 * x * x * x) - Math.Log(product);
    }
}
