namespace Momentum.Stages.Evaluation.Curves;

internal static class AxisTitles
{
    /// <summary>The cell's variable in words, such as "12-month log net return".</summary>
    public static string OfVariable(CellSpec spec)
    {
        string title = spec.Variable.Replace('_', ' ');
        if (title.EndsWith("ret", StringComparison.Ordinal))
        {
            title += "urn";
        }

        if (spec.Log)
        {
            title = $"log {title}";
        }

        if (spec.Horizon is { } months)
        {
            title = $"{months}-month {title}";
        }

        return char.ToUpperInvariant(title[0]) + title[1..];
    }

    public static string Periods(CellSpec spec) => spec.Daily ? "days" : "months";
}
