namespace Momentum.Numerics.Tails;

/// <summary>
/// Fits the model of Choi, Kim and Mitov (2015, section 2.2): ARMA(1,1)-GARCH(1,1) with Student-t errors, then the
/// CTS law on its standardised residuals. An instance is a workspace for one thread. It allocates only to grow for a
/// longer series, and no fit depends on an earlier one.
/// </summary>
public sealed class TailFitter
{
    private const int FewestDays = 21;
    private const double LeastDeviation = 1e-12;
    private const double LeastVariance = 1e-4;

    private readonly GarchFitter garch = new();
    private readonly CtsFitter cts = new();

    /// <summary>Fits daily log returns, oldest first. Unusable input gets a status, never an exception.</summary>
    public TailFit Fit(ReadOnlySpan<double> logReturns)
    {
        if (logReturns.Length < FewestDays)
        {
            return Unfitted(TailFitStatus.TooShort);
        }

        var (mean, deviation) = Moments(logReturns);
        if (deviation <= LeastDeviation)
        {
            return Unfitted(TailFitStatus.Flat);
        }

        if (!double.IsFinite(deviation) || garch.Fit(logReturns, mean, deviation) is not { } first)
        {
            return Unfitted(TailFitStatus.Failed);
        }

        // On repeated returns the likelihood grows without limit as the variance shrinks, and only a bound stops it.
        bool isDegenerate = garch.Variances.ContainsAnyInRange(0, LeastVariance);
        if (cts.Fit(garch.Residuals) is not { } second)
        {
            return Unfitted(isDegenerate ? TailFitStatus.Degenerate : TailFitStatus.Failed);
        }

        return new TailFit(
            isDegenerate ? TailFitStatus.Degenerate : TailFitStatus.Fitted,
            first.LogLikelihood,
            second.LogLikelihood,
            first.Mean,
            first.Volatility,
            second.Alpha,
            second.Up,
            second.Down
        );
    }

    /// <summary>The largest gap between the distribution of the standardised residuals and the fitted law (Kolmogorov, 1933).</summary>
    /// <param name="logReturns">Daily log returns, oldest first.</param>
    /// <param name="fit">The fit that was made on the way.</param>
    /// <returns>Null unless the status is <see cref="TailFitStatus.Fitted"/>.</returns>
    public double? KolmogorovSmirnov(ReadOnlySpan<double> logReturns, out TailFit fit)
    {
        fit = Fit(logReturns);
        if (fit.Status != TailFitStatus.Fitted)
        {
            return null;
        }

        var law = new CtsLaw(fit.Alpha, fit.LambdaUp, fit.LambdaDown);
        double[] sorted = garch.Residuals.ToArray();
        Array.Sort(sorted);
        double distance = 0;
        double count = sorted.Length;
        for (int i = 0; i < sorted.Length; i++)
        {
            double probability = law.Distribution(sorted[i]);
            distance = Math.Max(distance, Math.Max(probability - i / count, (i + 1) / count - probability));
        }

        return distance;
    }

    private static TailFit Unfitted(TailFitStatus status) => default(TailFit) with { Status = status };

    // Plain loops, because the order in which TensorPrimitives adds depends on the vector width.
    private static (double Mean, double Deviation) Moments(ReadOnlySpan<double> returns)
    {
        double sum = 0;
        double squares = 0;
        foreach (double value in returns)
        {
            sum += value;
        }

        double mean = sum / returns.Length;
        foreach (double value in returns)
        {
            squares += (value - mean) * (value - mean);
        }

        return (mean, Math.Sqrt(squares / returns.Length));
    }
}
