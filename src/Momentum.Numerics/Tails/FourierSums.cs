using System.Numerics;
using System.Runtime.Intrinsics;

namespace Momentum.Numerics.Tails;

/// <summary>
/// Sums of cos(k t) and sin(k t) at scattered angles t, by the recurrence T[k+1] = 2 cos(t) T[k] - T[k-1] that both
/// obey. For a window of daily returns this costs about as much as an FFT, and it needs no interpolation. The sums are
/// half of a fit's time, so they use 512 bits where the processor has them, which <see cref="Vector{T}"/> does not by default.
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
            if (Vector512.IsHardwareAccelerated)
            {
                Clenshaw<WideVector>(a, group, sine: false, sums);
                Clenshaw<WideVector>(b, group, sine: true, sums);
                continue;
            }

            for (int j = group; j < group + Lanes.Block; j += Vector<double>.Count)
            {
                Clenshaw<UsualVector>(a, j, sine: false, sums);
                Clenshaw<UsualVector>(b, j, sine: true, sums);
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
            if (Vector512.IsHardwareAccelerated)
            {
                Accumulate<WideVector>(weights, group, sine, partial);
                continue;
            }

            for (int lane = 0; lane < Lanes.Block; lane += Vector<double>.Count)
            {
                Accumulate<UsualVector>(weights, group + lane, sine, partial[lane..]);
            }
        }

        for (int k = 0; k < moments.Length; k++)
        {
            moments[k] = Lanes.Total(partial, k);
        }
    }

    // The four blocks of a group are written out, 0 to 3, to keep them in registers: t is 2 cos(t), p and q the last two values.
    // Both loops take two terms a turn, so the newer and the older value swap roles without a copy.
    private void Clenshaw<TVector>(ReadOnlySpan<double> terms, int j, bool sine, Span<double> sums)
        where TVector : unmanaged, ILaneVector<TVector>
    {
        Span<double> cos = cosines;
        Span<double> first = sine ? sines : cosines;
        var two = TVector.All(2);
        TVector t0 = cos.At<TVector>(j) * two;
        TVector t1 = cos.At<TVector>(j + 8) * two;
        TVector t2 = cos.At<TVector>(j + 16) * two;
        TVector t3 = cos.At<TVector>(j + 24) * two;
        TVector p0 = default;
        TVector p1 = default;
        TVector p2 = default;
        TVector p3 = default;
        TVector q0 = default;
        TVector q1 = default;
        TVector q2 = default;
        TVector q3 = default;
        for (int k = terms.Length - 1; k > 0; k -= 2)
        {
            var term = TVector.All(terms[k]);
            q0 = term - q0 + t0 * p0;
            q1 = term - q1 + t1 * p1;
            q2 = term - q2 + t2 * p2;
            q3 = term - q3 + t3 * p3;
            term = TVector.All(terms[k - 1]);
            p0 = term - p0 + t0 * q0;
            p1 = term - p1 + t1 * q1;
            p2 = term - p2 + t2 * q2;
            p3 = term - p3 + t3 * q3;
        }

        var zeroth = TVector.All(sine ? 0 : 1);
        sums.At<TVector>(j) += p0 * first.At<TVector>(j) - q0 * zeroth;
        sums.At<TVector>(j + 8) += p1 * first.At<TVector>(j + 8) - q1 * zeroth;
        sums.At<TVector>(j + 16) += p2 * first.At<TVector>(j + 16) - q2 * zeroth;
        sums.At<TVector>(j + 24) += p3 * first.At<TVector>(j + 24) - q3 * zeroth;
    }

    private void Accumulate<TVector>(Span<double> weights, int j, bool sine, Span<double> partial)
        where TVector : unmanaged, ILaneVector<TVector>
    {
        Span<double> cos = cosines;
        Span<double> first = sine ? sines : cosines;
        var zeroth = TVector.All(sine ? 0 : 1);
        var two = TVector.All(2);
        TVector t0 = cos.At<TVector>(j) * two;
        TVector t1 = cos.At<TVector>(j + 8) * two;
        TVector t2 = cos.At<TVector>(j + 16) * two;
        TVector t3 = cos.At<TVector>(j + 24) * two;
        TVector q0 = weights.At<TVector>(j);
        TVector q1 = weights.At<TVector>(j + 8);
        TVector q2 = weights.At<TVector>(j + 16);
        TVector q3 = weights.At<TVector>(j + 24);
        TVector p0 = q0 * first.At<TVector>(j);
        TVector p1 = q1 * first.At<TVector>(j + 8);
        TVector p2 = q2 * first.At<TVector>(j + 16);
        TVector p3 = q3 * first.At<TVector>(j + 24);
        q0 *= zeroth;
        q1 *= zeroth;
        q2 *= zeroth;
        q3 *= zeroth;
        for (int k = 0; k < partial.Length; k += 2 * Lanes.Block)
        {
            partial.At<TVector>(k) += p0 + p1 + (p2 + p3);
            q0 = t0 * p0 - q0;
            q1 = t1 * p1 - q1;
            q2 = t2 * p2 - q2;
            q3 = t3 * p3 - q3;
            partial.At<TVector>(k + Lanes.Block) += q0 + q1 + (q2 + q3);
            p0 = t0 * q0 - p0;
            p1 = t1 * q1 - p1;
            p2 = t2 * q2 - p2;
            p3 = t3 * q3 - p3;
        }
    }
}
