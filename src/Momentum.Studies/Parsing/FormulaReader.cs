using System.Text;

namespace Momentum.Studies.Parsing;

/// <summary>
/// Reads what stands between two dollar signs. A study may come from someone else, and TeX can read and write files,
/// so the formula is never copied: it is written anew from the few things that this reader knows.
/// </summary>
internal sealed class FormulaReader(string source, Place place)
{
    private const int DeepestNesting = 10;
    private const string Punctuation = "+-=<>()[]/,.;:!|*";
    private const string Raisable = "0123456789+-′*";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻′*";

    private static readonly Dictionary<string, string> Accents = new() { ["hat"] = "\u0302", ["bar"] = "\u0304", ["tilde"] = "\u0303" };
    private static readonly string[] Fonts = ["mathrm", "mathit", "mathbf"];
    private static readonly string[] Commands = [.. MathSymbols.PlainByCommand.Keys, .. Accents.Keys, .. Fonts, "frac", "sqrt"];

    private int position;
    private int depth;

    private bool IsAtEnd => position == source.Length;

    public LabelPart Read()
    {
        var formula = Sequence();
        if (!IsAtEnd)
        {
            throw Error("closes a brace that it did not open. Remove the }.");
        }

        if (formula.Plain.Trim().Length == 0)
        {
            throw Error(@"is empty. Write \$ for a dollar sign.");
        }

        return formula;
    }

    private static string Bracketed(LabelPart part) => part.Plain.All(char.IsLetterOrDigit) ? part.Plain : $"({part.Plain})";

    private static string Suggestion(string name) =>
        Commands.Any(command => Words.AreAlike(name, command))
            ? Words.Suggest(name, Commands)
            : $"Use Greek letters, common symbols, {Words.List(Commands[MathSymbols.PlainByCommand.Count..], "or")}.";

    private static LabelPart Script(char sign, LabelPart script)
    {
        bool canRaise = sign == '^' && script.Plain.All(Raisable.Contains);
        string plain = canRaise ? string.Concat(script.Plain.Select(letter => Raised[Raisable.IndexOf(letter)])) : sign + Bracketed(script);
        return new LabelPart(plain, $"{sign}{{{script.Tex}}}");
    }

    /// <summary>Up to the end, or to a closing brace.</summary>
    private LabelPart Sequence()
    {
        var plain = new StringBuilder();
        var tex = new StringBuilder();
        var scripts = new HashSet<char>();
        while (!IsAtEnd && source[position] != '}')
        {
            var part = Next(scripts);
            plain.Append(part.Plain);
            tex.Append(part.Tex);
        }

        return new LabelPart(plain.ToString(), tex.ToString());
    }

    /// <param name="scripts">Which of ^ and _ the last symbol already has.</param>
    private LabelPart Next(HashSet<char> scripts)
    {
        char letter = source[position];
        if (letter == ' ')
        {
            position++;
            return new LabelPart(" ", " ");
        }

        if (letter is not ('^' or '_'))
        {
            scripts.Clear();
            return Atom();
        }

        if (!scripts.Add(letter))
        {
            throw Error($"has {letter} twice on one symbol. Group them with braces, as in x{letter}{{a{letter}b}}.");
        }

        position++;
        return Script(letter, Atom());
    }

    /// <summary>A letter, a command with its arguments, or a group in braces.</summary>
    private LabelPart Atom()
    {
        while (!IsAtEnd && source[position] == ' ')
        {
            position++;
        }

        if (IsAtEnd)
        {
            throw Error("ends too soon. Give each command, ^ and _ its argument.");
        }

        depth++;
        if (depth > DeepestNesting)
        {
            throw Error($"is nested more than {DeepestNesting} deep. Simplify it.");
        }

        char letter = source[position];
        position++;
        var atom = letter switch
        {
            '{' => Group(),
            '\\' => Command(),
            _ => Letter(letter),
        };
        depth--;
        return atom;
    }

    private LabelPart Letter(char letter)
    {
        if (!char.IsAsciiLetterOrDigit(letter) && !Punctuation.Contains(letter))
        {
            throw Error($"cannot have {letter} there. Use letters, digits, {Punctuation} and commands such as \\alpha, \\prime or \\%.");
        }

        return new LabelPart($"{letter}", $"{letter}");
    }

    private LabelPart Group()
    {
        var inner = Sequence();
        if (IsAtEnd)
        {
            throw Error("opens a brace that it does not close. Add a }.");
        }

        position++;
        return inner with { Tex = $"{{{inner.Tex}}}" };
    }

    private LabelPart Command()
    {
        string name = CommandName();
        if (MathSymbols.PlainByCommand.TryGetValue(name, out string? symbol))
        {
            return new LabelPart(symbol, $"\\{name} ");
        }

        if (Accents.TryGetValue(name, out string? accent))
        {
            return WithArgument(name, argument => argument.Plain + accent);
        }

        return name switch
        {
            "%" => new LabelPart("%", @"\%"),
            "," => new LabelPart(" ", @"\,"),
            "sqrt" => WithArgument(name, argument => $"√{Bracketed(argument)}"),
            "frac" => Fraction(),
            _ when Fonts.Contains(name) => WithArgument(name, argument => argument.Plain),
            _ => throw Error($"uses \\{name}, which is not an allowed command. {Suggestion(name)}"),
        };
    }

    /// <summary>A run of letters, or else one character.</summary>
    private string CommandName()
    {
        int letters = source.Skip(position).TakeWhile(char.IsAsciiLetter).Count();
        string name = source.Substring(position, Math.Min(Math.Max(1, letters), source.Length - position));
        position += name.Length;
        return name;
    }

    private LabelPart WithArgument(string name, Func<LabelPart, string> plain)
    {
        var argument = Atom();
        return new LabelPart(plain(argument), $"\\{name}{{{argument.Tex}}}");
    }

    private LabelPart Fraction()
    {
        var above = Atom();
        var below = Atom();
        return new LabelPart($"({Bracketed(above)}/{Bracketed(below)})", $"\\frac{{{above.Tex}}}{{{below.Tex}}}");
    }

    private InputException Error(string problem) => new(place, $"the formula ${source}$ {problem}");
}
