namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>An axis with round ticks that covers some values.</summary>
internal sealed class ValueAxis
{
    private const int MostSteps = 5;
    private const double NarrowestRange = 0.01;

    private static readonly int[] RoundMultiples = [1, 2, 5, 10];

    public ValueAxis(IReadOnlyList<double> values)
    {
        double least = Math.Max(values.Max() - values.Min(), NarrowestRange) / MostSteps;
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * RoundMultiples.First(multiple => multiple * power >= least);
        int first = (int)Math.Floor(values.Min() / step);
        int last = Math.Max(first + 1, (int)Math.Ceiling(values.Max() / step));
        Ticks = [.. Enumerable.Range(first, last - first + 1).Select(multiple => multiple * step)];
        Decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(step) - 1e-9));
    }

    public IReadOnlyList<double> Ticks { get; }

    public int Decimals { get; }

    /// <summary>Zero at the lowest tick, and one at the highest.</summary>
    public double Fraction(double value) => (value - Ticks[0]) / (Ticks[^1] - Ticks[0]);
}
