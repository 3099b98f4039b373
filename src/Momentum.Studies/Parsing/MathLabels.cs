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

    private ExhibitCell Apply(ExhibitCell cell) =>
        cell with
        {
            Panel = Plain(cell.Panel),
            Row = [.. cell.Row.Select(Plain)],
            Column = Plain(cell.Column),
            ColumnLevels = [.. cell.ColumnLevels.Select(Plain)],
        };

    private string Plain(string source)
    {
        if (!source.Contains('$'))
        {
            return source;
        }

        if (!bySource.TryGetValue(source, out var label))
        {
            label = Read(source);
            bySource[source] = label;
        }

        return label.Plain;
    }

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
