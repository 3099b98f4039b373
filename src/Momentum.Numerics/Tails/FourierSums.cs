using System.Numerics;

namespace Momentum.Numerics.Tails;

/// <summary>
/// Sums of cos(k t) and sin(k t) at scattered angles t, by the recurrence T[k+1] = 2 cos(t) T[k] - T[k-1] that both
/// obey. For a window of daily returns this costs about as much as an FFT, and it needs no interpolation.
/// </summary>
internal sealed class FourierSums(int mostTerms)
{
    /// <summary>Four blocks of points advance together, since each step of one recurrence waits for the step before.</summary>
    public const int Group = 4 * Lanes.Block;

    private readonly double[] partialSums = new double[mostTerms * Lanes.Block];
    private double[] cosines = [];
    private double[] sines = [];
    private int count;

    /// <summary>Makes room for this many points.</summary>
    public void Reserve(int points)
    {
        cosines = new double[points];
        sines = new double[points];
    }

    /// <summary>Sets the angles to frequency * points, for a whole number of groups.</summary>
    public void Load(Span<double> points, double frequency)
    {
        count = points.Length;
        for (int j = 0; j < count; j += Vector<double>.Count)
        {
            var (sin, cos) = Elementary.SinCos(points.At(j) * frequency);
            sines.AsSpan().At(j) = sin;
            cosines.AsSpan().At(j) = cos;
        }
    }

    /// <summary>For each angle, the sum over k from 1 of a[k-1] cos(k t) + b[k-1] sin(k t), by Clenshaw's method (1955).</summary>
    public void Series(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> sums)
    {
        sums[..count].Clear();
        for (int group = 0; group < count; group += Group)
        {
            for (int j = group; j < group + Lanes.Block; j += Vector<double>.Count)
            {
                Clenshaw(a, j, sine: false, sums);
                Clenshaw(b, j, sine: true, sums);
            }
        }
    }

    /// <summary>For each k from 1, the weighted sum over the angles of cos(k t), or of sin(k t).</summary>
    public void Moments(Span<double> weights, bool sine, Span<double> moments)
    {
        var partial = partialSums.AsSpan(0, moments.Length * Lanes.Block);
        partial.Clear();
        for (int group = 0; group < count; group += Group)
        {
            for (int lane = 0; lane < Lanes.Block; lane += Vector<double>.Count)
            {
                Accumulate(weights, group + lane, sine, partial[lane..]);
            }
        }

        for (int k = 0; k < moments.Length; k++)
        {
            moments[k] = Lanes.Total(partial, k);
        }
    }

    // The four blocks of a group are written out, 0 to 3, to keep them in registers: t is 2 cos(t), p and q the last two values.
    // Both loops take two terms a turn, so the newer and the older value swap roles without a copy.
    private void Clenshaw(ReadOnlySpan<double> terms, int j, bool sine, Span<double> sums)
    {
        Span<double> cos = cosines;
        Span<double> first = sine ? sines : cosines;
        Vector<double> t0 = cos.At(j) * 2;
        Vector<double> t1 = cos.At(j + 8) * 2;
        Vector<double> t2 = cos.At(j + 16) * 2;
        Vector<double> t3 = cos.At(j + 24) * 2;
        Vector<double> p0 = default;
        Vector<double> p1 = default;
        Vector<double> p2 = default;
        Vector<double> p3 = default;
        Vector<double> q0 = default;
        Vector<double> q1 = default;
        Vector<double> q2 = default;
        Vector<double> q3 = default;
        for (int k = terms.Length - 1; k > 0; k -= 2)
        {
            var term = new Vector<double>(terms[k]);
            q0 = term - q0 + t0 * p0;
            q1 = term - q1 + t1 * p1;
            q2 = term - q2 + t2 * p2;
            q3 = term - q3 + t3 * p3;
            term = new Vector<double>(terms[k - 1]);
            p0 = term - p0 + t0 * q0;
            p1 = term - p1 + t1 * q1;
            p2 = term - p2 + t2 * q2;
            p3 = term - p3 + t3 * q3;
        }

        double zeroth = sine ? 0 : 1;
        sums.At(j) += p0 * first.At(j) - q0 * zeroth;
        sums.At(j + 8) += p1 * first.At(j + 8) - q1 * zeroth;
        sums.At(j + 16) += p2 * first.At(j + 16) - q2 * zeroth;
        sums.At(j + 24) += p3 * first.At(j + 24) - q3 * zeroth;
    }

    private void Accumulate(Span<double> weights, int j, bool sine, Span<double> partial)
    {
        Span<double> cos = cosines;
        Span<double> first = sine ? sines : cosines;
        double zeroth = sine ? 0 : 1;
        Vector<double> t0 = cos.At(j) * 2;
        Vector<double> t1 = cos.At(j + 8) * 2;
        Vector<double> t2 = cos.At(j + 16) * 2;
        Vector<double> t3 = cos.At(j + 24) * 2;
        Vector<double> q0 = weights.At(j);
        Vector<double> q1 = weights.At(j + 8);
        Vector<double> q2 = weights.At(j + 16);
        Vector<double> q3 = weights.At(j + 24);
        Vector<double> p0 = q0 * first.At(j);
        Vector<double> p1 = q1 * first.At(j + 8);
        Vector<double> p2 = q2 * first.At(j + 16);
        Vector<double> p3 = q3 * first.At(j + 24);
        q0 *= zeroth;
        q1 *= zeroth;
        q2 *= zeroth;
        q3 *= zeroth;
        for (int k = 0; k < partial.Length; k += 2 * Lanes.Block)
        {
            partial.At(k) += p0 + p1 + (p2 + p3);
            q0 = t0 * p0 - q0;
            q1 = t1 * p1 - q1;
            q2 = t2 * p2 - q2;
            q3 = t3 * p3 - q3;
            partial.At(k + Lanes.Block) += q0 + q1 + (q2 + q3);
            p0 = t0 * q0 - p0;
            p1 = t1 * q1 - p1;
            p2 = t2 * q2 - p2;
            p3 = t3 * q3 - p3;
        }
    }
}
