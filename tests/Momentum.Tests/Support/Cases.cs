using CsCheck;

namespace Momentum.Tests.Support;

internal static class Cases
{
    /// <summary>The same cases on every run. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 20240101);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }

    public static Gen<T> OneOf<T>(T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>Bad input may be refused, but nothing else may be thrown.</summary>
    public static void SurvivesOrRefuses(Action read)
    {
        var error = Record.Exception(read);
        Assert.True(error is null or InputException, $"{error}");
    }
}
