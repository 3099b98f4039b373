using System.Text.RegularExpressions;
using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>A row of securities above a row of fields. The securities share a column of dates, or each has its own.</summary>
internal sealed partial class BloombergFormat : FileFormat
{
    public override string Word => "bloomberg";

    public override string Description => "A Bloomberg history sheet, with a block of columns for each security.";

    public override bool Recognises(SheetSample sample) => FindHeaderRows(sample) is not null;

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var (securities, fields) = FindHeaderRows(sample)
            ?? throw new InputException(
                sample.Sheet.Name,
                "a Bloomberg sheet needs a row of securities, such as IBM US Equity, above a row of fields, such as PX_LAST. "
                    + "Export it with both, or leave format out."
            );
        var layouts = new List<SheetPart>();
        foreach (var block in Columns(securities, fields).GroupBy(column => column.DateColumn))
        {
            var assets = block.GroupBy(column => column.Security, column => column.Index);
            var slots = assets.Select(asset => FieldGroups.Slot(sample, asset.Key, fields, [.. asset]));
            var layout = new Layout(sample.Sheet, "Bloomberg history", fields, block.Key, [.. slots]) { IsBlock = true };
            layouts.Add(layout.WithNotation(sample));
        }

        return layouts;
    }

    /// <summary>A security's name and its column of dates hold for the columns to their right, until the next.</summary>
    private static IEnumerable<(int Index, string Security, int DateColumn)> Columns(Row securities, Row fields)
    {
        string? security = null;
        int dateColumn = 0;
        for (int column = 0; column < fields.Width; column++)
        {
            if (Security().IsMatch(securities[column]))
            {
                security = securities[column];
            }

            if (ColumnNames.FieldNamed(fields[column]) == Field.Date)
            {
                dateColumn = column;
            }
            else if (column > 0 && fields[column].Length > 0 && security is not null)
            {
                yield return (column, security, dateColumn);
            }
        }
    }

    private static (Row Securities, Row Fields)? FindHeaderRows(SheetSample sample)
    {
        int securities = sample.TopRows.FindIndex(header => header.Row.Cells.Any(Security().IsMatch));
        if (securities < 0 || sample.TopRows.Take(securities).Any(header => header.Has(Field.Date) && header.Has(Field.Price)))
        {
            return null;
        }

        // A row of the fields' descriptions, such as "Last Price", may come before that of their codes.
        var below = sample.TopRows.Skip(securities + 1);
        var fields = below.LastOrDefault(header => header.Has(Field.Price) || header.Has(Field.AdjustedPrice));
        var named = sample.TopRows[securities].Row;

        // A title such as "S&P 500 Index" stands above many a plain table.
        bool isBloombergs = fields?.Row.Cells.Any(FieldCode().IsMatch) == true || named.Cells.Count(Security().IsMatch) > 1;
        return fields is not null && isBloombergs ? (named, fields.Row) : null;
    }

    [GeneratedRegex(" (Equity|Index|Comdty|Curncy|Govt|Corp|Pfd)$", RegexOptions.IgnoreCase)]
    private static partial Regex Security();

    [GeneratedRegex("^(PX_|TOT_RETURN_)", RegexOptions.IgnoreCase)]
    private static partial Regex FieldCode();
}
