namespace Momentum.Numerics.Tails;

/// <summary>Step two of the tail model: maximum likelihood for the CTS law, in a reusable workspace.</summary>
internal sealed class CtsFitter
{
    private static readonly double LeastLogRate = Elementary.Log(CtsLaw.LeastRate);
    private static readonly double MostLogRate = Elementary.Log(CtsLaw.MostRate);

    private readonly CtsLikelihood likelihood = new();
    private readonly BoxSearch search = new(
        [CtsLaw.LeastAlpha, LeastLogRate, LeastLogRate],
        [CtsLaw.MostAlpha, MostLogRate, MostLogRate],
        noise: 1e-7,
        flat: 1e-7,
        budget: 300
    );

    /// <summary>The estimates, or null if the search does not converge.</summary>
    public (double Alpha, double Up, double Down, double LogLikelihood)? Fit(ReadOnlySpan<double> residuals)
    {
        double farthest = 1;
        foreach (double residual in residuals)
        {
            farthest = Math.Max(farthest, Math.Abs(residual));
        }

        // A residual that starts on the floor would exert no pull, so the first tails are long enough to reach it.
        double logRate = Math.Clamp(Elementary.Log(8 / farthest), LeastLogRate, 0.3);
        Span<double> point = [0.8, logRate, logRate];
        likelihood.Load(residuals);
        if (search.Maximise(likelihood, point, information: [0.01, 0.01, 0.01], residuals.Length) is not { } maximum)
        {
            return null;
        }

        return (point[0], Rate(point[1]), Rate(point[2]), maximum);
    }

    // A rate on a bound is reported as that bound, not as a rounding of it that might lie outside.
    private static double Rate(double log)
    {
        if (log == LeastLogRate)
        {
            return CtsLaw.LeastRate;
        }

        return log == MostLogRate ? CtsLaw.MostRate : Elementary.Exp(log);
    }
}
