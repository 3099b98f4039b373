namespace Momentum.Numerics.Tails;

/// <summary>Step one of the tail model: maximum likelihood for ARMA(1,1)-GARCH(1,1), in a reusable workspace.</summary>
internal sealed class GarchFitter
{
    private readonly GarchLikelihood likelihood = new();
    private readonly BoxSearch search = new(
        lower: [-5, -0.98, -0.98, 1e-6, 0, 0, 1 / 100.0],
        upper: [5, 0.98, 0.98, 10, 0.999, 1, 1 / 2.5],
        noise: 1e-12,
        flat: 1e-8,
        budget: 3000
    );
    private readonly double[] parameters = new double[7];
    private double[] residuals = [];
    private int days;

    /// <summary>The last estimates, in the order of <see cref="GarchLikelihood"/>.</summary>
    public ReadOnlySpan<double> Parameters => parameters;

    /// <summary>The last fit's errors, each divided by its volatility.</summary>
    public ReadOnlySpan<double> Residuals => residuals.AsSpan(0, days);

    /// <summary>The last fit's variances, as shares of the sample's.</summary>
    public ReadOnlySpan<double> Variances => likelihood.Variances;

    /// <summary>The likelihood of the scaled returns and the next day's forecast, or null if the search does not converge.</summary>
    public (double LogLikelihood, double Mean, double Volatility)? Fit(ReadOnlySpan<double> returns, double mean, double deviation)
    {
        days = returns.Length;
        if (residuals.Length < days)
        {
            residuals = new double[Math.Max(512, 2 * days)];
        }

        likelihood.Load(returns, mean, deviation);
        ReadOnlySpan<double> start = [Math.Clamp(mean / deviation, -5, 5), 0, 0, 0.1, 0.9, 0.1, 1 / 8.0];
        start.CopyTo(parameters);
        if (search.Maximise(likelihood, parameters, information: [1, 1, 1, 10, 10, 5, 2], days) is null)
        {
            return null;
        }

        // The search may have tried other points since it found the best.
        double maximum = likelihood.Evaluate(parameters, stackalloc double[7]);
        var errors = likelihood.Errors;
        for (int t = 0; t < days; t++)
        {
            residuals[t] = errors[t] / Math.Sqrt(Variances[t]);
        }

        double forecast = deviation * (parameters[0] + parameters[2] * errors[^1]) + parameters[1] * returns[^1];
        return (maximum, forecast, deviation * Math.Sqrt(Variances[^1]));
    }
}
