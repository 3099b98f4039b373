using System.Text.RegularExpressions;

namespace Momentum.Studies.Toml;

/// <summary>
/// Refuses brackets and dotted keys nested deeper than any study needs, since the parser's recursion would not survive them.
/// </summary>
internal static partial class NestingCheck
{
    private const int Deepest = 32;

    public static void Run(string file, string text)
    {
        int brackets = 0;
        int dots = 0;
        for (var token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            switch (token.ValueSpan[0])
            {
                case '[' or '{':
                    brackets++;
                    break;
                case ']' or '}':
                    brackets = Math.Max(0, brackets - 1);
                    break;
                case '.':
                    dots++;
                    break;
                case '=' or ',' or '\n':
                    dots = 0;
                    break;
            }

            if (brackets > Deepest || dots > Deepest)
            {
                int line = 1 + text.AsSpan(0, token.Index).Count('\n');
                int column = token.Index - text.LastIndexOf('\n', token.Index);
                throw new InputException(
                    new Place(file, line, column),
                    $"lists or keys are nested more than {Deepest} deep, which is the limit."
                );
            }
        }
    }

    /// <summary>Strings and comments are matched whole, so that what they hold is passed over.</summary>
    [GeneratedRegex(""""
        """(?:\\.|[^\\])*?"{3,5} | '''.*?'{3,5} | "(?:\\.|[^"\\\n])*" | '[^'\n]*' | \#[^\n]* | [\[\]{}.=,\n]
        """", RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
