using Momentum.Numerics.Inference;
using static Momentum.Numerics.Tests.Descriptive.Figures;

namespace Momentum.Numerics.Tests.Inference;

public class BarillasShankenTests
{
    // NumPy, running each model's regressions and taking the determinants directly.
    [Fact]
    public void Compare_MatchesTheRegressions()
    {
        var models = BarillasShanken.Compare(
            Market,
            [Value, Strategy],
            [
                [0],
                [1],
            ],
            1.5
        );
        Assert.Equal(
            [
                [],
                [1],
                [0],
                [0, 1],
            ],
            models.Select(model => model.Factors)
        );
        Close(
            [0.25241550168760124, 0.14865501635566125, 0.3541633650469969, 0.24476611690974068],
            models.Select(model => model.Probability)
        );
    }

    [Fact]
    public void Compare_HoldsAtMostOneFactorOfACategory() =>
        Close(
            [0.34642525941565505, 0.45631916381620846, 0.19725557676813657],
            BarillasShanken
                .Compare(
                    Market,
                    [Value, Strategy],
                    [
                        [0, 1],
                    ],
                    3
                )
                .Select(model => model.Probability)
        );

    /// <summary>
    /// Hanauer and Windmüller (2019), Table 5: the odds of adding SMB to the best U.S. model, over those at a multiple of
    /// six. They depend only on the months, the eight factors, and the Sharpe ratios of Table 4, where SMB adds nothing.
    /// </summary>
    [Theory]
    [InlineData(1.5, 4.37)]
    [InlineData(2, 3.14)]
    [InlineData(3, 2.03)]
    [InlineData(4, 1.51)]
    [InlineData(5, 1.20)]
    public void Compare_GivesThePrintedOdds(double multiple, double printed)
    {
        const int Months = 1056;
        double[] Uncorrelated(int wave, double annualSharpe) =>
            [.. Enumerable.Range(0, Months).Select(t => (annualSharpe / Math.Sqrt(12)) + UnitWave(wave, t))];
        double UnitWave(int wave, int t) => Math.Sqrt(2) * Math.Cos(2 * Math.PI * wave * t / Months);
        double each = Math.Sqrt(((1.24 * 1.24) - (0.42 * 0.42)) / 3);
        double[][] factors = [.. Enumerable.Range(0, 7).Select(index => Uncorrelated(index + 2, index is 2 or 3 or 6 ? each : 0))];
        double Odds(double prior)
        {
            var models = BarillasShanken.Compare(Uncorrelated(1, 0.42), factors, [[0], [1, 2], [3], [4, 5, 6]], prior);
            double Of(params int[] held) => models.Single(model => model.Factors.SequenceEqual(held)).Probability;
            return Of(0, 2, 3, 6) / Of(2, 3, 6);
        }

        Assert.InRange(Odds(multiple) / Odds(6) / printed, 0.97, 1.03);
    }

    [Fact]
    public void Recursive_UsesNoLaterMonth()
    {
        var path = BarillasShanken.Recursive(
            Market,
            [Value, Strategy],
            [
                [0],
                [1],
            ],
            1.5
        );
        var early = BarillasShanken.Compare(
            Market[..10],
            [Value[..10], Strategy[..10]],
            [
                [0],
                [1],
            ],
            1.5
        );
        Assert.Equal(early.Select(model => model.Probability), path[9].Select(model => model.Probability));
        Assert.Equal(Enumerable.Range(1, 24).Select(months => months <= 3), path.Select(models => models is null));
    }

    [Fact]
    public void Compare_IsNullWhenSingularOrEmpty() =>
        Assert.All(
            [
                BarillasShanken.Compare(
                    Market,
                    [Value, [.. Value.Select(r => 3 * r)]],
                    [
                        [0, 1],
                    ],
                    1.5
                ),
                BarillasShanken.Compare(
                    Market,
                    [Flat],
                    [
                        [0],
                    ],
                    1.5
                ),
                BarillasShanken.Compare(
                    [],
                    [
                        [],
                    ],
                    [
                        [0],
                    ],
                    1.5
                ),
            ],
            Assert.Null
        );

    [Fact]
    public void Compare_RefusesAFactorInTwoCategories() =>
        Assert.Throws<ArgumentException>(() =>
            BarillasShanken.Compare(
                Market,
                [Value],
                [
                    [0],
                    [0],
                ],
                1.5
            )
        );
}
