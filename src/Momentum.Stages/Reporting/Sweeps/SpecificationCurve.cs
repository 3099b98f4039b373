using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>
/// The variants from lowest to highest, with the choices that made each beneath it. Neighbours share a column where
/// there are many, so the picture's size does not grow with the sweep.
/// </summary>
internal sealed class SpecificationCurve
{
    public const int MostColumns = 100;

    private const double Width = 460;
    private const double Left = 104;
    private const double PlotWidth = 350;
    private const double Top = 50;
    private const double PlotHeight = 170;
    private const double RowHeight = 14;
    private const int LongestLabel = 15;
    private const int Shades = 5;

    private const string Blue = "#0072B2";
    private const string Grey = "#8c959f";
    private const string Orange = "#D55E00";
    private const string Gridline = "#e6e8eb";

    private readonly SvgCanvas canvas = new();
    private readonly SweepOutcomes outcomes;
    private readonly Measure measure;
    private readonly List<Column> columns;
    private readonly ValueAxis axis;

    private SpecificationCurve(SweepOutcomes outcomes, Measure measure, VariantOutcome[] ranked)
    {
        this.outcomes = outcomes;
        this.measure = measure;
        int count = Math.Min(ranked.Length, MostColumns);
        int Start(int column) => column * ranked.Length / count;
        columns = [.. Enumerable.Range(0, count).Select(column => ColumnOf(ranked[Start(column)..Start(column + 1)]))];
        var ends = columns.SelectMany(column => new[] { column.Value - column.Margin, column.Value + column.Margin });
        axis = new ValueAxis([.. ends, 0, OwnValue ?? 0]);
    }

    private double ColumnWidth => PlotWidth / columns.Count;

    private double? OwnValue => outcomes.Own is { } own && IsDefined(own, measure) ? measure.Of(own) : null;

    /// <summary>Null if the measure is undefined for every variant.</summary>
    public static string? Draw(SweepOutcomes outcomes, Measure measure)
    {
        var defined = outcomes.Variants.Where(variant => IsDefined(variant.Outcome, measure));
        VariantOutcome[] ranked = [.. defined.OrderBy(variant => Math.Round(measure.Of(variant.Outcome)!.Value, 10))];
        return ranked.Length == 0 ? null : new SpecificationCurve(outcomes, measure, ranked).Draw();
    }

    private static bool IsDefined(Outcome outcome, Measure measure) => measure.Of(outcome) is { } value && double.IsFinite(value);

    private static double? MarginOfMean(Outcome outcome) => Outcome.CriticalT * 100 * outcome.Mean / outcome.T;

    private static string Shortened(string label, int most) => label.Length <= most ? label : $"{label[..(most - 1)]}…";

    private Column ColumnOf(VariantOutcome[] variants)
    {
        var members = Array.ConvertAll(variants, variant => variant.Outcome);
        double? margin = measure == Measure.Mean ? (measure with { Of = MarginOfMean }).Median(members) : null;
        bool isSignificant = 2 * members.Count(member => member.IsSignificant) > members.Length;
        return new Column(variants, measure.Median(members)!.Value, margin ?? 0, isSignificant);
    }

    private string Draw()
    {
        string title = TextTable.CaptionOf(measure.Title, outcomes.IsSynthetic);
        canvas.Label(0, 14, title, isBold: true);
        DrawLegend();
        DrawAxis();
        DrawCurve();
        double bottom = DrawChoices(Top + PlotHeight + 24);
        DrawOwn(bottom);
        return canvas.Finish(Width, bottom + 6, $"{title}, for each variant of the sweep {outcomes.Sweep.Name}");
    }

    private double X(double column) => Left + (column * ColumnWidth);

    private double Y(double value) => Top + (PlotHeight * (1 - axis.Fraction(value)));

    private void DrawLegend()
    {
        const double Baseline = 35;
        canvas.Stroke(SvgCanvas.Dot(5, Baseline - 4), Blue, 7);
        canvas.Label(13, Baseline, "Gross t beyond ±1.96");
        canvas.Stroke(SvgCanvas.Dot(165, Baseline - 4), Grey, 7);
        canvas.Label(173, Baseline, "Within ±1.96");
        if (OwnValue is not null)
        {
            canvas.Fill(SvgCanvas.Diamond(278, Baseline - 4), Orange);
            canvas.Label(288, Baseline, outcomes.Own!.LookAhead is null ? "Your choice" : $"Your choice {TextTable.LookAheadMark}");
        }
    }

    private void DrawAxis()
    {
        foreach (double tick in axis.Ticks)
        {
            canvas.Stroke(SvgCanvas.Line(Left, Y(tick), Left + PlotWidth, Y(tick)), tick == 0 ? SvgCanvas.Ink : Gridline);
            canvas.Label(Left - 6, Y(tick) + 4, Cell.Print(tick, axis.Decimals), "end");
        }

        string count = Words.Count(columns.Sum(column => column.Variants.Length), "variant");
        canvas.Label(Left + (PlotWidth / 2), Top + PlotHeight + 16, $"{count}, from lowest to highest", "middle");
    }

    private void DrawCurve()
    {
        double barWidth = Math.Min(ColumnWidth, 8);
        string Interval(int index, Column column)
        {
            double top = Y(column.Value + column.Margin);
            return SvgCanvas.Box(X(index + 0.5) - (barWidth / 2), top, barWidth, Y(column.Value - column.Margin) - top);
        }

        foreach (var alike in columns.Index().GroupBy(each => each.Item.IsSignificant))
        {
            string colour = alike.Key ? Blue : Grey;
            var intervals = alike.Where(each => each.Item.Margin > 0).Select(each => Interval(each.Index, each.Item));
            var dots = alike.Select(each => SvgCanvas.Dot(X(each.Index + 0.5), Y(each.Item.Value)));
            canvas.Fill(string.Concat(intervals), colour, opacity: 0.22);
            canvas.Stroke(string.Concat(dots), colour, Math.Max(barWidth, 4));
        }
    }

    /// <summary>Draws a row for each level of each choice, and gives the height at which the rows end.</summary>
    private double DrawChoices(double top)
    {
        double y = top;
        foreach (var choice in outcomes.Choices)
        {
            canvas.Label(0, y + RowHeight, Shortened(choice.Key, 3 * LongestLabel), isBold: true);
            y += RowHeight + 4;
            var shares = choice.Levels.Select((_, level) => Shares(variant => choice.LevelOf(variant) == level)).ToList();
            double largest = shares.Max(row => row.Max());
            foreach (var (label, row) in choice.Levels.Zip(shares))
            {
                DrawRow(y, label, Array.ConvertAll(row, share => share / largest));
                y += RowHeight;
            }
        }

        double[] lookingAhead = Shares(variant => variant.Outcome.LookAhead is not null);
        if (lookingAhead.Max() > 0)
        {
            DrawRow(y + 10, $"looks ahead {TextTable.LookAheadMark}", lookingAhead);
            y += RowHeight + 10;
        }

        return y;
    }

    private double[] Shares(Func<VariantOutcome, bool> counts) =>
        [.. columns.Select(column => (double)column.Variants.Count(counts) / column.Variants.Length)];

    /// <summary>Any share above zero gets at least the lightest shade. Neighbours of one shade are one box.</summary>
    private void DrawRow(double y, string label, double[] shares)
    {
        canvas.Label(Left - 6, y + RowHeight - 4, Shortened(label, LongestLabel), "end");
        canvas.Fill(SvgCanvas.Box(Left, y, PlotWidth, RowHeight - 2), Gridline, opacity: 0.4);
        int[] shades = Array.ConvertAll(shares, share => (int)Math.Ceiling(share * Shades));
        foreach (var alike in Runs.Of(shades).Where(run => run.Value > 0).GroupBy(run => run.Value))
        {
            var boxes = alike.Select(run => SvgCanvas.Box(X(run.Start), y, run.Length * ColumnWidth, RowHeight - 2));
            canvas.Fill(string.Concat(boxes), SvgCanvas.Ink, opacity: (alike.Key - 0.4) / Shades);
        }
    }

    /// <summary>A choice that is a variant stands in that variant's column, and any other between its neighbours.</summary>
    private void DrawOwn(double bottom)
    {
        if (OwnValue is not { } value)
        {
            return;
        }

        int column = columns.FindIndex(each => each.Variants.Any(variant => ReferenceEquals(variant.Outcome, outcomes.Own)));
        double x = column >= 0 ? X(column + 0.5) : X(columns.Count(each => each.Value < value));
        canvas.Stroke(SvgCanvas.Line(x, Y(value), x, Top + PlotHeight) + SvgCanvas.Line(x, Top + PlotHeight + 40, x, bottom), Orange, 1.2);
        canvas.Fill(SvgCanvas.Diamond(x, Y(value)), Orange);
    }

    /// <param name="Variants">Neighbours in the ranking.</param>
    /// <param name="Value">Their median.</param>
    /// <param name="Margin">Half the width of their median 95% interval; zero if the measure has none.</param>
    /// <param name="IsSignificant">Whether most of them are.</param>
    private sealed record Column(VariantOutcome[] Variants, double Value, double Margin, bool IsSignificant);
}
