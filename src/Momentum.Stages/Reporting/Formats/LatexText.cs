using System.Text;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>LaTeX source, with an estimate of the room that it takes.</summary>
/// <param name="Tex">The source.</param>
/// <param name="Width">In points, at the 9-point size of a table.</param>
/// <param name="Lines">Its height.</param>
internal sealed record Typeset(string Tex, double Width, int Lines = 1);

/// <summary>Turns a table's text into LaTeX. It all stays text, but for the formulas that the study's reader has checked.</summary>
internal sealed class LatexText(IReadOnlyList<MathLabel> mathLabels)
{
    /// <summary>Letters that LaTeX's default font can set from UTF-8.</summary>
    private const string Accented = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßćĆčČšŠžŽłŁœŒ£";

    private const double PointsPerEm = 9.3;

    /// <summary>Lines that break between words are seldom full.</summary>
    private const double Raggedness = 1.15;

    private readonly Dictionary<string, MathLabel> formulas = mathLabels.ToDictionary(label => label.Plain);

    public static string Escape(string text)
    {
        var tex = new StringBuilder();
        foreach (var letter in PlainFormat.Safe(text).EnumerateRunes())
        {
            tex.Append(Escape(letter));
        }

        return tex.ToString();
    }

    public static double WidthOf(string text)
    {
        double ems = 0;
        foreach (char letter in text)
        {
            ems += Ems(letter);
        }

        return PointsPerEm * ems;
    }

    public static int LinesOf(double width, double room) => width <= room ? 1 : (int)Math.Ceiling(Raggedness * width / room);

    /// <summary>Breaks it into lines if it is too wide. Long names break after their underscores.</summary>
    public static Typeset Within(Typeset text, double room, char alignment = 't')
    {
        if (text.Width <= room)
        {
            return text;
        }

        string breakable = text.Tex.Replace(@"\_", @"\_\allowbreak{}", StringComparison.Ordinal);
        return new Typeset($"\\parbox[{alignment}]{{{room:0}pt}}{{\\raggedright {breakable}\\strut}}", room, LinesOf(text.Width, room));
    }

    public bool HasFormula(string label) => formulas.ContainsKey(label);

    /// <param name="label">A label, title or note.</param>
    /// <param name="suffix">Ordinary text to follow it.</param>
    public Typeset Set(string label, string suffix = "")
    {
        double width = WidthOf(label + suffix);
        if (!formulas.TryGetValue(label, out var math))
        {
            return new Typeset(Escape(label + suffix), width);
        }

        var parts = math.Parts.Select(part => part.Tex is null ? Escape(part.Plain) : $"${part.Tex}$");
        return new Typeset(string.Concat(parts) + Escape(suffix), Raggedness * width);
    }

    /// <summary>The widths of Computer Modern, roughly and if anything too wide.</summary>
    private static double Ems(char letter) =>
        letter switch
        {
            'i' or 'j' or 'l' or '.' or ',' or ':' or ';' or '\'' or '[' or ']' => 0.28,
            ' ' or 'f' or 'r' or 's' or 't' or 'I' or '(' or ')' or '_' => 0.39,
            'm' or 'M' or 'W' or '%' => 0.92,
            'w' => 0.73,
            _ when char.IsAsciiDigit(letter) => 0.5,
            _ when char.IsAsciiLetterLower(letter) => 0.53,
            _ when letter > '\u2100' => 4.5,
            _ => 0.78,
        };

    private static string Escape(Rune letter) =>
        letter.Value switch
        {
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{letter}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '"' => @"\texttt{""}",
            '-' or '[' or ']' or '*' or '`' => $"{{{letter}}}",
            '†' => @"$^\dagger$",
            '²' => "$^2$",
            _ when letter.IsAscii || Accented.Contains(letter.ToString(), StringComparison.Ordinal) => letter.ToString(),
            _ when MathSymbols.CommandByPlain.TryGetValue(letter.ToString(), out string? command) => $"$\\{command}$",
            _ => $"{{[}}U+{letter.Value:X4}{{]}}",
        };
}
