using MathNet.Numerics.Statistics;
using Momentum.Numerics.Tails;
using Momentum.Numerics.Weights;

namespace Momentum.Numerics.Tests.Weights;

public class OptimalWeightsTests
{
    private static readonly string[] Ratios = ["sharpe", "starr", "rachev", "rachev-half", "rachev-mean"];

    private static readonly double[][] Grid =
    [
        .. from i in Enumerable.Range(0, 61) from j in Enumerable.Range(0, 61 - i) select new[] { i / 60.0, j / 60.0, (60 - i - j) / 60.0 },
    ];

    public static TheoryData<string, Goal> Problems
    {
        get
        {
            TheoryData<string, Goal> problems = [];
            foreach (string ratio in Ratios)
            {
                problems.Add(ratio, Goal.Maximise);
                problems.Add(ratio, Goal.Minimise);
            }

            return problems;
        }
    }

    // The drifts give means of mixed sign, of one sign, and so low that even the better half of the days loses.
    [Theory]
    [MemberData(nameof(Problems))]
    public void Weights_MatchAGridOnThreeAssets(string ratio, Goal goal) => Assert.All([0, 0.0005, 0.004, -0.004, -0.009], (drift, seed) =>
        {
            var returns = Market(3, 63, drift, seed);
            double best = Grid.Max(weights => Score(ratio, goal, returns, weights));
            Assert.InRange(Score(ratio, goal, returns, Solve(ratio, goal, returns)), best - 1e-9, best + 0.02 * Math.Abs(best));
        });

    [Theory]
    [MemberData(nameof(Problems))]
    public void Weights_BeatPlainPortfoliosWithMoreAssetsThanDays(string ratio, Goal goal)
    {
        var returns = Market(40, 21, 0, 1);
        double score = Score(ratio, goal, returns, Solve(ratio, goal, returns));
        Assert.True(score > Score(ratio, goal, returns, [.. returns.Select(_ => 1.0 / 40)]));
        Assert.All(returns, asset => Assert.True(score >= Score(ratio, goal, [asset], [1])));
    }

    [Theory]
    [InlineData("sharpe", Goal.Maximise)]
    [InlineData("sharpe", Goal.Minimise)]
    [InlineData("starr", Goal.Maximise)]
    [InlineData("starr", Goal.Minimise)]
    public void Weights_GainNothingFromAShiftToAnyAsset(string ratio, Goal goal)
    {
        var returns = Market(50, 126, 0, 2);
        var weights = Solve(ratio, goal, returns);
        Assert.All(returns, (_, to) =>
            Assert.True(
                Score(ratio, goal, returns, [.. weights.Select((w, i) => i == to ? w + 1e-4 : w)])
                    < Score(ratio, goal, returns, weights) + 1e-12
            )
        );
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Weights_AreUnmovedByRepeatedAndFlatAssets(string ratio, Goal goal)
    {
        double[][] returns = Market(3, 63, 0, 1);
        double[][] padded = [new double[63], .. returns, .. returns];
        Assert.Equal(
            Score(ratio, goal, returns, Solve(ratio, goal, returns)),
            Score(ratio, goal, padded, Solve(ratio, goal, padded)),
            1e-9
        );
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Weights_AreEqualWhenNoRatioExists(string ratio, Goal goal) =>
        Assert.Equal([0.5, 0.5], Solve(ratio, goal, [new double[21], new double[21]]));

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    [InlineData(1e-11)]
    public void Starr_FindsTheOneMeanJustAboveZero(double mean)
    {
        var returns = Market(3, 63, -0.01, 1);
        returns[1] = [.. returns[1].Select(x => x - returns[1].Average() + mean)];
        Assert.Equal(1, OptimalWeights.Starr(returns, 0.1, Goal.Maximise)[1], 1e-9);
    }

    [Fact]
    public void Sharpe_FindsARisklessHedge()
    {
        double[] asset = Market(1, 63, 0, 1)[0];
        double[] hedge = [.. asset.Select(x => 0.001 - 3 * x)];
        Assert.Equal(0.75, OptimalWeights.Sharpe([asset, hedge], Goal.Maximise)[0], 1e-9);
    }

    [Fact]
    public void Rachev_IsTheSameOnEveryThread()
    {
        var returns = Market(10, 126, 0, 3);
        var expected = Solve("rachev", Goal.Maximise, returns);
        Parallel.For(0, 8, _ => Assert.Equal(expected, Solve("rachev", Goal.Maximise, returns)));
    }

    [Fact]
    public void Sharpe_RejectsRaggedOrMissingReturns()
    {
        Assert.Throws<ArgumentException>(() =>
            OptimalWeights.Sharpe(
                [
                    [1, 2, 3],
                    [1, 2],
                ],
                Goal.Maximise
            )
        );
        Assert.Throws<ArgumentException>(() =>
            OptimalWeights.Sharpe(
                [
                    [1, double.NaN],
                ],
                Goal.Maximise
            )
        );
    }

    /// <summary>Skewed returns with a common factor, so that the two tails of a portfolio differ.</summary>
    private static double[][] Market(int assets, int days, double drift, int seed)
    {
        var random = new SeededRandom(seed);
        double[] market = [.. Enumerable.Range(0, days).Select(_ => 0.004 * random.StudentT(5))];
        return
        [
            .. Enumerable
                .Range(0, assets)
                .Select(i => market.Select(m => drift + m + (i % 2 == 0 ? 0.01 : -0.012) * (1 + Math.Log(random.Uniform()))).ToArray()),
        ];
    }

    private static double GainTail(string ratio) =>
        ratio switch
        {
            "rachev" => 0.05,
            "rachev-half" => 0.5,
            _ => 1,
        };

    private static double[] Solve(string ratio, Goal goal, double[][] returns)
    {
        var weights = ratio switch
        {
            "sharpe" => OptimalWeights.Sharpe(returns, goal),
            "starr" => OptimalWeights.Starr(returns, 0.1, goal),
            _ => OptimalWeights.Rachev(returns, GainTail(ratio), 0.1, goal),
        };
        Assert.Equal(1, weights.Sum(), 1e-12);
        Assert.All(weights, weight => Assert.InRange(weight, 0, 1));
        return weights;
    }

    /// <summary>The ratio, negated for losers so that more is always better.</summary>
    private static double Score(string ratio, Goal goal, double[][] returns, double[] weights)
    {
        double[] mixed = [.. returns[0].Select((_, t) => weights.Select((w, i) => w * returns[i][t]).Sum()).Order()];
        double risk = ratio == "sharpe" ? mixed.StandardDeviation() : EmpiricalTail.ExpectedLoss(mixed, 0.1);
        return (goal == Goal.Maximise ? 1 : -1) * EmpiricalTail.ExpectedGain(mixed, GainTail(ratio)) / Math.Max(risk, 0);
    }
}
