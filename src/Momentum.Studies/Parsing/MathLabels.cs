using System.Text.RegularExpressions;
using Momentum.Studies.Toml;

namespace Momentum.Studies.Parsing;

/// <summary>Reads the formulas of an exhibit with <c>math = true</c>.</summary>
internal sealed partial class MathLabels(Place place)
{
    private readonly OrderedDictionary<string, MathLabel> bySource = [];

    /// <summary>Replaces each <c>{name}</c> outside the formulas. Within them, braces are TeX's.</summary>
    public static string Substitute(Node text, Node variables)
    {
        string Filled(string stretch, int index) =>
            IsFormula(index) ? stretch : Axis.Substitute(text with { Value = stretch }, variables).Spelling;

        return string.Join('$', Dollar().Split(text.Text).Select(Filled));
    }

    /// <summary>The exhibit with its labels in plain text, and their formulas kept aside for LaTeX.</summary>
    public Exhibit Apply(Exhibit exhibit)
    {
        ReadAll([.. LabelsOf(exhibit).Distinct()]);
        var readable = exhibit with
        {
            Title = Plain(exhibit.Title),
            Note = exhibit.Note is null ? null : Plain(exhibit.Note),
            Stub = [.. exhibit.Stub.Select(Plain)],
            Cells = [.. exhibit.Cells.Select(Apply)],
        };
        return readable with { MathLabels = [.. bySource.Values.DistinctBy(label => label.Plain)] };
    }

    /// <summary>Text and formulas take turns between the dollar signs.</summary>
    private static bool IsFormula(int stretch) => stretch % 2 == 1;

    [GeneratedRegex(@"(?<!\\)\$")]
    private static partial Regex Dollar();

    [GeneratedRegex(@"\{(\\[A-Za-z]+ |[^{}])\}")]
    private static partial Regex BracedSymbol();

    private static IEnumerable<string> LabelsOf(Exhibit exhibit)
    {
        var ofCells = exhibit.Cells.SelectMany(cell => cell.Row.Concat(cell.ColumnLevels).Append(cell.Panel).Append(cell.Column));
        return [exhibit.Title, exhibit.Note ?? "", .. exhibit.Stub, .. ofCells];
    }

    /// <summary>What LaTeX would show. Spaces in a formula and braces around one symbol change nothing.</summary>
    private static string Look(LabelPart part)
    {
        if (part.Tex is not { } tex)
        {
            return part.Plain;
        }

        while (BracedSymbol().IsMatch(tex))
        {
            tex = BracedSymbol().Replace(tex, "$1");
        }

        return $"${tex.Replace(" ", "", StringComparison.Ordinal)}$";
    }

    private static MathLabel AsWritten(MathLabel label, string source)
    {
        LabelPart Written(LabelPart part, string stretch) => part.Tex is null ? part : part with { Plain = $"${stretch}$" };

        return new MathLabel([.. label.Parts.Zip(Dollar().Split(source), Written)]);
    }

    /// <summary>
    /// LaTeX finds a formula by its plain text. So of labels that would share one but look different, the simplest takes it,
    /// and the others stay as written.
    /// </summary>
    private void ReadAll(List<string> sources)
    {
        var lookByPlain = sources.Where(source => !source.Contains('$')).ToDictionary(text => text);
        foreach (string source in sources.Where(source => source.Contains('$')).OrderBy(source => source.Length))
        {
            var label = Read(source);
            string look = string.Concat(label.Parts.Select(Look));
            lookByPlain.TryAdd(label.Plain, look);
            bySource[source] = lookByPlain[label.Plain] == look ? label : AsWritten(label, source);
        }
    }

    private ExhibitCell Apply(ExhibitCell cell) =>
        cell with
        {
            Panel = Plain(cell.Panel),
            Row = [.. cell.Row.Select(Plain)],
            Column = Plain(cell.Column),
            ColumnLevels = [.. cell.ColumnLevels.Select(Plain)],
        };

    private string Plain(string source) => bySource.TryGetValue(source, out var label) ? label.Plain : source;

    private MathLabel Read(string source)
    {
        string[] stretches = Dollar().Split(source);
        if (IsFormula(stretches.Length - 1))
        {
            throw new InputException(
                place,
                $"\"{source}\" opens a formula that it does not close. Add a $, or write \\$ for a dollar sign."
            );
        }

        LabelPart PartOf(string stretch, int index) =>
            IsFormula(index)
                ? new FormulaReader(stretch, place).Read()
                : new LabelPart(stretch.Replace(@"\$", "$", StringComparison.Ordinal));

        return new MathLabel([.. stretches.Select(PartOf)]);
    }
}
