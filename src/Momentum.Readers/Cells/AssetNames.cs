using System.Collections.Concurrent;

namespace Momentum.Readers.Cells;

/// <summary>Gives one form to the spellings of a name that differ only by the program that saved it.</summary>
internal static class AssetNames
{
    /// <summary>DuckDB composes letters, which .NET does not do without a locale.</summary>
    private static readonly Lazy<Database> Composer = new(() => Database.InMemory());

    private static readonly ConcurrentDictionary<string, string> Composed = [];

    public static bool IsTidy(ReadOnlySpan<char> name) => !IsFloat(name) && !IsDecomposed(name);

    public static string Tidy(string name)
    {
        if (IsFloat(name))
        {
            return name[..^2];
        }

        return IsDecomposed(name) ? Composed.GetOrAdd(name, Compose) : name;
    }

    /// <summary>A data frame writes the PERMNO 10001 as 10001.0.</summary>
    private static bool IsFloat(ReadOnlySpan<char> name) => name is [_, .., '.', '0'] && !name[..^2].ContainsAnyExceptInRange('0', '9');

    /// <summary>macOS keeps an accent apart from its letter, and likewise the parts of Korean and Japanese syllables.</summary>
    private static bool IsDecomposed(ReadOnlySpan<char> name) =>
        name.ContainsAnyInRange('\u0300', '\u036F')
        || name.ContainsAnyInRange('\u1100', '\u11FF')
        || name.ContainsAnyInRange('\u3099', '\u309A');

    private static string Compose(string name) => Composer.Value.List($"select nfc_normalize({name})", row => row.Text(0)).Single();
}
