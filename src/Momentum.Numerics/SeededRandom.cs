using System.Numerics;

namespace Momentum.Numerics;

/// <summary>
/// Random draws that depend only on a seed and a name. The generator is xoshiro256** (Blackman and Vigna, 2021),
/// because <see cref="Random"/> does not promise the same sequence in every .NET release.
/// </summary>
public sealed class SeededRandom
{
    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    /// <summary>Starts the stream that <paramref name="name"/> picks out of the <paramref name="seed"/>.</summary>
    public SeededRandom(long seed, string name = "")
    {
        ulong state = (ulong)seed;
        foreach (char letter in name)
        {
            state = SplitMix(ref state) ^ letter;
        }

        s0 = SplitMix(ref state);
        s1 = SplitMix(ref state);
        s2 = SplitMix(ref state);
        s3 = SplitMix(ref state);
    }

    /// <summary>A uniform draw strictly between zero and one.</summary>
    public double Uniform() => ((NextBits() >> 12) + 0.5) / (1UL << 52);

    /// <summary>A whole number from zero up to, but not including, <paramref name="count"/>.</summary>
    public int Below(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>A standard normal draw.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * double.CosPi(2 * Uniform());

    /// <summary>A Student-t draw scaled to unit variance, by the polar method of Bailey (1994).</summary>
    /// <param name="degrees">Degrees of freedom, above two.</param>
    public double StudentT(double degrees) =>
        Math.Sqrt((degrees - 2) * (Math.Pow(Uniform(), -2 / degrees) - 1)) * double.CosPi(2 * Uniform());

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        ulong z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
