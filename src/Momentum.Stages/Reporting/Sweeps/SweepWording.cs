using Momentum.Numerics.Descriptive;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>What a sweep found, in words.</summary>
internal sealed class SweepWording(SweepOutcomes outcomes)
{
    private readonly double[] means = Measure.Mean.Sorted(outcomes.All);

    private Sweep Sweep => outcomes.Sweep;

    private int Positive => outcomes.All.Count(outcome => outcome.IsSignificantlyPositive);

    private int Negative => outcomes.All.Count(outcome => outcome.IsSignificantlyNegative);

    private int LookingAhead => outcomes.All.Count(outcome => outcome.LookAhead is not null);

    /// <summary>For the terminal.</summary>
    public string Line()
    {
        if (means.Length == 0)
        {
            return $"Sweep {Sweep.Name}: no variant earns a return.";
        }

        List<string> parts =
        [
            $"{Words.Count(means.Length, "variant")}, median {Quantile(0.5)} a month (quartiles {Quantile(0.25)} and {Quantile(0.75)})",
            $"{Positive:N0} significantly positive and {Negative:N0} negative",
        ];
        if (outcomes.Own is { } own)
        {
            parts.Add($"{Sweep.Strategy} is above {ShareBelow(own)} of them");
        }

        if (LookingAhead > 0)
        {
            parts.Add($"{LookingAhead:N0} with look-ahead");
        }

        return $"Sweep {Sweep.Name}: {string.Join("; ", parts)}.";
    }

    /// <summary>For the report.</summary>
    public string Paragraph()
    {
        string opening = $"This sweep makes {Words.Count(Sweep.Variants.Count, "variant")} of {Sweep.Strategy}.";
        if (means.Length == 0)
        {
            return $"{opening} None of them earns a return.";
        }

        List<string> sentences =
        [
            opening,
            $"The median one earns {Quantile(0.5)} a month before costs, and the middle half earn {Quantile(0.25)} to {Quantile(0.75)}.",
            $"At the 5% level, the mean is significantly positive for {Share(Positive)} and significantly negative for {Share(Negative)}.",
        ];
        if (outcomes.Own is { } own)
        {
            sentences.Add($"Your own choice earns {Cell.Print(100 * own.Mean, 2)}%, and {ShareBelow(own)} of the variants earn less.");
        }

        if (LookingAhead > 0)
        {
            sentences.Add($"These figures include {Words.Count(LookingAhead, "variant")} with look-ahead, which no one could have traded.");
        }

        if (means.Length < Sweep.Variants.Count)
        {
            sentences.Add($"They leave out {Words.Count(Sweep.Variants.Count - means.Length, "variant")} with no return at all.");
        }

        return string.Join(' ', sentences);
    }

    private string Quantile(double level) => $"{Cell.Print(Moments.Quantile(means, level)!.Value, 2)}%";

    private string ShareBelow(Outcome own) => $"{Cell.Print(Measure.Mean.PercentBelow(own, outcomes.All)!.Value, 0)}%";

    private string Share(int count) => count == 0 ? "none" : $"{count:N0} ({Cell.Print(100.0 * count / means.Length, 0)}%)";
}
