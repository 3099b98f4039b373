namespace Momentum.Stages.Overlays.SignalRatio;

/// <summary>
/// Running sums of one threshold's past spreads, from which every criterion follows without going over them again:
/// Suh (2017), equations 3, 5 to 8 and 11, with a target of zero.
/// </summary>
internal struct SpreadRecord
{
    private int count;
    private double mean;
    private double deviations;
    private double gains;
    private double losses;
    private double squaredLosses;

    public void Add(double spread)
    {
        double step = spread - mean;
        count++;
        mean += step / count;
        deviations += step * (spread - mean);
        if (spread > 0)
        {
            gains += spread;
        }
        else
        {
            losses -= spread;
            squaredLosses += spread * spread;
        }
    }

    /// <summary>Rounded, so that ties are ties. With no downside a ratio is infinite; an undefined one ranks last.</summary>
    public readonly double Score(Criterion criterion)
    {
        double downside = Math.Sqrt(squaredLosses / count);
        double score = criterion switch
        {
            Criterion.Sharpe => mean / Math.Sqrt(deviations / (count - 1)),
            Criterion.Sortino => mean / downside,
            Criterion.Upside => gains / count / downside,
            Criterion.Omega => gains / losses,
            _ => mean,
        };
        return double.IsNaN(score) ? double.NegativeInfinity : CrossSection.Round(score);
    }
}
