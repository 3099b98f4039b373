using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Engine.Orders;

/// <summary>A row of a table of holdings, under its header.</summary>
internal sealed record HoldingRow(HoldingsHeader Header, Row Row)
{
    public string Symbol => Row[Header.Symbol];

    public string Quantity => Row[Header.Quantity];
}

/// <summary>Reads the numbers of shares in one sheet. It never guesses whether 1.200 is one share or a thousand.</summary>
internal sealed class Quantities(Sheet sheet, List<HoldingRow> rows)
{
    private const double MostShares = 1e12;

    private readonly DecimalMark? mark = MarkOf(sheet, rows);

    public static bool IsNumber(string text) => NumberText.IsNumber(text) && !text.Contains('%');

    /// <summary>Negative for a short position.</summary>
    public decimal Of(HoldingRow holding)
    {
        if (holding.Row.Width > holding.Header.Row.Width)
        {
            throw Error(holding, "the row has more cells than the header. Put quotes around any number or name that has a comma in it.");
        }

        decimal shares = Parse(holding);
        string side = holding.Header.Side is { } column ? holding.Row[column] : "";
        return HoldingsHeader.Key(side) switch
        {
            "" => shares,
            "long" or "l" when shares >= 0 => shares,
            "short" or "s" => -Math.Abs(shares),
            _ => throw Error(holding, $"the side \"{side}\" does not fit {shares} shares. Write long or short, or leave it blank."),
        };
    }

    private static DecimalMark? MarkOf(Sheet sheet, List<HoldingRow> rows)
    {
        var marks = MarksIn(rows.Select(row => row.Quantity));
        if (marks.Count == 0)
        {
            marks = MarksIn(rows.SelectMany(row => row.Row.Cells));
        }

        if (marks.Count > 0)
        {
            return marks is [var only] ? only : null;
        }

        // Where commas part the cells they are not the decimal mark, and a workbook stores its numbers with a point.
        using var grid = sheet.Open();
        return grid is DelimitedGrid { Delimiter: not ',' } ? null : DecimalMark.Point;
    }

    private static List<DecimalMark> MarksIn(IEnumerable<string> cells) =>
        [.. cells.Select(cell => NumberText.MarkOf(cell)).OfType<DecimalMark>().Distinct()];

    private decimal Parse(HoldingRow holding)
    {
        string text = holding.Quantity;
        DecimalMark[] possible = mark is { } known ? [known] : [DecimalMark.Point, DecimalMark.Comma];
        double[] readings = [.. possible.Select(each => new Notation(null, each).Number(text)).OfType<double>().Distinct()];
        if (readings.Length > 1)
        {
            throw Error(holding, $"\"{text}\" could be {readings[0]} or {readings[1]} shares. Write it without a thousands separator, or with four decimals.");
        }

        if (!IsNumber(text) || readings is not [>= -MostShares and <= MostShares])
        {
            throw Error(holding, $"\"{Notation.Shorten(text)}\" is not a number of shares of {holding.Symbol}. Write it as 1200, or -1200 if it is short.");
        }

        return (decimal)readings[0];
    }

    private InputException Error(HoldingRow holding, string problem) => new(sheet.Where(holding.Row.Line), problem);
}
