namespace Momentum.Stages.Strategies;

/// <summary>
/// One month of a sorted strategy: its legs as they open, what they earn, and the legs that this leaves. An account has
/// all its signed weights in the long leg, which earns its total return, and cash as its short leg.
/// </summary>
internal sealed record Position(Leg Long, Leg Short, double LongReturn, double ShortReturn, Leg DriftedLong, Leg DriftedShort, int Omitted)
{
    /// <summary>The weight that an account holds in cash; null for a spread.</summary>
    public double? Cash { get; init; }

    /// <summary>Turnover from the month before, or from cash if there was none.</summary>
    public double TurnoverSince(Position? before, Exposure exposureBefore, Exposure exposure, int assets)
    {
        var held = before?.AtMonthEnd(exposureBefore) ?? default;
        return Leg.Turnover(before?.DriftedLong ?? Leg.Cash, held.Winners, Long, exposure.Winners, assets)
            + Leg.Turnover(before?.DriftedShort ?? Leg.Cash, held.Losers, Short, exposure.Losers, assets);
    }

    /// <summary>The same trades, asset by asset, in each leg.</summary>
    public Leg[] TradesSince(Position? before, Exposure exposureBefore, Exposure exposure)
    {
        var held = before?.AtMonthEnd(exposureBefore) ?? default;
        return
        [
            Long.Less(before?.DriftedLong ?? Leg.Cash, exposure.Winners, held.Winners),
            Short.Less(before?.DriftedShort ?? Leg.Cash, exposure.Losers, held.Losers),
        ];
    }

    /// <summary>The whole change from the weights that the month before opened with, as if they had not drifted.</summary>
    public double TradeVolumeSince(Position? before, Exposure exposureBefore, Exposure exposure, int assets)
    {
        var undrifted = before is null ? null : before with { DriftedLong = before.Long, DriftedShort = before.Short, Cash = null };
        return 2 * TurnoverSince(undrifted, exposureBefore, exposure, assets);
    }

    /// <summary>A scaled account grows at another rate than the unscaled one, so its multiple of it drifts too.</summary>
    private Exposure AtMonthEnd(Exposure opening)
    {
        if (Cash is null || opening == Exposure.Full)
        {
            return opening;
        }

        double growth = 1 + ShortReturn + (opening.Winners * (LongReturn - ShortReturn));
        return growth > 0 ? opening.Times((1 + LongReturn) / growth) : opening;
    }
}
