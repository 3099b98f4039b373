using CsCheck;
using MathNet.Numerics.Statistics;
using Momentum.Numerics.Tails;

namespace Momentum.Numerics.Tests.Tails;

public class TailFitterTests
{
    private static readonly double[][] Windows = [.. Enumerable.Range(0, 12).Select(seed => PlainModel.Simulate(21 + 30 * seed, seed))];

    private readonly TailFitter fitter = new();

    public static TheoryData<double[], TailFitStatus> Awkward =>
        new()
        {
            { [], TailFitStatus.TooShort },
            { Windows[0][..20], TailFitStatus.TooShort },
            { Windows[0], TailFitStatus.Fitted },
            { [.. Enumerable.Repeat(0.001, 126)], TailFitStatus.Flat },
            { [.. Windows[3], double.NaN], TailFitStatus.Failed },
            { [.. new double[60], 0.5, .. new double[60]], TailFitStatus.Degenerate },
            { [.. Windows[2], -2, .. Windows[1]], TailFitStatus.Fitted },
        };

    [Theory]
    [MemberData(nameof(Awkward))]
    public void Fit_GivesAwkwardSeriesAStatus(double[] returns, TailFitStatus status) => Assert.Equal(status, fitter.Fit(returns).Status);

    [Fact]
    public void Fit_NeverThrowsOrGivesNaN()
    {
        var series = Gen.Select(Gen.Int[21, 260], Gen.Int, OneOf(0, 0, 0.5, 0.9, 1), OneOf(0, 0.3, -5, 1e6, 1e200), OneOf(1e-9, 0.01));

        // CsCheck's own seed fixes only the first case, so the cases come from one seeded stream.
        var stream = new PCG(1, 1);
        Assert.All(Enumerable.Range(0, 300).Select(index => series.Generate(stream, null, out _)), shape =>
        {
            var (days, seed, stale, jump, tick) = shape;
            var random = new SeededRandom(seed);
            double[] returns = [.. PlainModel.Simulate(days, seed).Select(x => random.Uniform() < stale ? 0 : tick * Math.Round(x / tick))];
            returns[random.Below(days)] += jump;
            var fit = fitter.Fit(returns);
            if (fit.Status == TailFitStatus.Fitted || fit is { Status: TailFitStatus.Degenerate, Volatility: > 0 })
            {
                double expectedLoss = Law(fit).ExpectedLoss(0.05);
                Assert.True(fit.Volatility > 0);
                Assert.True(double.IsFinite(fit.GarchLogLikelihood + fit.CtsLogLikelihood + fit.Mean + fit.Volatility + expectedLoss));
            }
            else
            {
                Assert.Equal(default(TailFit) with { Status = fit.Status }, fit);
            }
        });
    }

    [Fact]
    public void Fit_DoesNotDependOnEarlierFits() =>
        Assert.All(Windows.Concat(Enumerable.Reverse(Windows)), window => Assert.Equal(new TailFitter().Fit(window), fitter.Fit(window)));

    [Fact]
    public void Fit_AllocatesNothing()
    {
        fitter.Fit(Windows[^1]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var window in Windows)
        {
            fitter.Fit(window);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Fit_ForecastsInTheUnitsOfTheReturns()
    {
        var fit = fitter.Fit(Windows[4]);
        Assert.Equal(fit with { Mean = 4 * fit.Mean, Volatility = 4 * fit.Volatility }, fitter.Fit([.. Windows[4].Select(x => 4 * x)]));
    }

    [Fact]
    public void KolmogorovSmirnov_IsTheLargestGap()
    {
        var returns = Windows[4];
        var garch = new GarchFitter();
        garch.Fit(returns, returns.Average(), returns.PopulationStandardDeviation());
        var residuals = garch.Residuals.ToArray();
        var law = Law(fitter.Fit(returns));
        double largest = residuals
            .SelectMany(x => new[] { x - 1e-9, x })
            .Max(x => Math.Abs(law.Distribution(x) - residuals.EmpiricalCDF(x)));
        Assert.Equal(largest, fitter.KolmogorovSmirnov(returns, out _).Value, 1e-6);
    }

    [Fact]
    public void KolmogorovSmirnov_IsMissingWithoutAFit() => Assert.Null(fitter.KolmogorovSmirnov(new double[126], out _));

    private static Gen<double> OneOf(params double[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static CtsLaw Law(TailFit fit) => new(fit.Alpha, fit.LambdaUp, fit.LambdaDown);
}
