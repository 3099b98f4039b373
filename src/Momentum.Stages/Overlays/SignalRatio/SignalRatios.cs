using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Overlays.SignalRatio;

/// <summary>
/// Keeps each asset's hits less misses as the months roll on: Suh (2017), equation 2. A prediction made at g is a hit
/// if the signal and the return over g+1 to g+K have one sign; a zero is a miss.
/// </summary>
/// <param name="signal">The signal of every asset, investable or not.</param>
/// <param name="isReturn">A signal that is not a return has no natural zero, so it is centred on the month's median.</param>
/// <param name="holding">K.</param>
/// <param name="window">The predictions that count.</param>
/// <param name="peek">Months of the future that it sees. Only a test of the audit sets this.</param>
internal sealed class SignalRatios(ISignalValues signal, bool isReturn, int holding, PredictionWindow window, int peek)
{
    private readonly int[] net = new int[signal.Market.Assets.Count];
    private readonly int[] counts = new int[signal.Market.Assets.Count];
    private readonly Queue<CrossSection> recent = [];
    private YearMonth? next;

    /// <summary>Takes in every prediction that counts at the end of the month. Months must come in order.</summary>
    public void AdvanceTo(YearMonth month)
    {
        var last = window.IsCurrent ? month : month - holding + peek;
        next ??= window.Length is { } length ? last - (length - 1) : signal.Market.Returns.Months.From;
        while (next <= last)
        {
            var scores = Scores(next.Value);
            next += 1;
            Add(scores, 1);
            if (window.Length is not null)
            {
                recent.Enqueue(scores);
            }

            if (recent.Count > window.Length)
            {
                Add(recent.Dequeue(), -1);
            }
        }
    }

    /// <summary>Hits less misses, and their number; null unless the asset has as many predictions as the window needs.</summary>
    public (int Net, int Count)? Of(int asset) => counts[asset] >= window.Fewest ? (net[asset], counts[asset]) : null;

    private void Add(CrossSection scores, int sign)
    {
        for (int i = 0; i < scores.Count; i++)
        {
            net[scores.Assets[i]] += sign * (int)scores.Values[i];
            counts[scores.Assets[i]] += sign;
        }
    }

    /// <summary>One for a hit and minus one for a miss, for each prediction whose outcome is known.</summary>
    private CrossSection Scores(YearMonth made)
    {
        var section = signal.At(made);
        double centre = isReturn ? 0 : Moments.Quantile(section.Values, 0.5) ?? 0;
        var outcomes = signal.Market.Returns.Compounded(section.Assets, made + holding, holding);
        double[] predictions = section.Among(outcomes.Assets).Values;
        double[] scores = new double[outcomes.Count];
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = CrossSection.Round(predictions[i] - centre) * outcomes.Values[i] > 0 ? 1 : -1;
        }

        return outcomes with { Values = scores };
    }
}
