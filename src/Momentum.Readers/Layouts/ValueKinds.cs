using Momentum.Readers.Cells;

namespace Momentum.Readers.Layouts;

/// <summary>Tells prices from returns by the values alone, but only where no other reading is plausible.</summary>
internal static class ValueKinds
{
    public static InputException Unclear(string where, string why) =>
        Questions.Ask(
            where,
            $"{why}. Say what they are: values = \"prices\", \"returns\" or \"percent\" (a series may also be \"rates\" or \"levels\").",
            Enum.GetValues<ValueKind>().Select(kind => $"values = \"{kind.Word()}\"")
        );

    /// <summary>Several losses beyond -100% mean percent; so does a typical value over a half, or else gross returns or prices.</summary>
    public static bool CannotBeDecimalReturns(List<double> values) =>
        values.Count(value => value < -1) >= Math.Max(3, values.Count / 20) || (values.Count >= 24 && TypicalSize(values) > 0.5);

    public static ValueKind? Guess(List<double> values)
    {
        int losses = values.Count(value => value < 0);
        if (values.Count == 0 || losses > values.Count / 50)
        {
            return losses > 0 && values.Min() >= -1 && TypicalSize(values) <= 0.15 ? ValueKind.Returns : null;
        }

        // Gross returns hover about one and forget their past; a price that sits near one does not.
        bool gross =
            values.All(value => value is > 0.3 and < 2.5)
            && Numerics.Descriptive.Correlation.Autocorrelation([.. values], 1) is null or < 0.5;
        return gross || TypicalSize(values) < 0.2 ? null : ValueKind.Prices;
    }

    private static double TypicalSize(List<double> values) => values.Select(Math.Abs).Order().ElementAt(values.Count / 2);
}
