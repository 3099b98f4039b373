using Momentum.Readers.Files;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>Streams one sheet into the store. A row goes in whole or is rejected whole.</summary>
internal sealed class SheetReader
{
    private const int CommonShareCode = 11,
        OtherShareCode = 0;
    private const int Carriers = (1 << (int)Field.Return) | (1 << (int)Field.AdjustedPrice) | (1 << (int)Field.Level);

    /// <summary>Fields that only describe an asset. A row with nothing else is blank.</summary>
    private const int Descriptions = (1 << (int)Field.Exchange) | (1 << (int)Field.ShareCode) | (1 << (int)Field.Shares);

    private readonly Source source;
    private readonly Layout layout;
    private readonly int sheet,
        width,
        stride;
    private readonly Names names;
    private readonly int[] offsets;
    private readonly ObservationStore.Writer writer;
    private readonly CellReader cells;
    private readonly SheetSummary summary;
    private readonly ValueColumn[][] columns;
    private readonly Coverage?[] slotAssets;
    private readonly double[] values;
    private readonly int[] seen;
    private readonly int? countryColumn,
        currencyColumn;
    private readonly HashSet<string> only;
    private readonly Dictionary<string, Coverage>.AlternateLookup<ReadOnlySpan<char>> assets = new Dictionary<
        string,
        Coverage
    >().GetAlternateLookup<ReadOnlySpan<char>>();
    private Coverage? previous;
    private string lastCurrency = "";

    public SheetReader(
        Source source,
        Layout layout,
        int sheet,
        bool isPiece,
        Names names,
        ObservationStore store,
        ObservationStore.Writer writer
    )
    {
        (this.source, this.layout, this.sheet, this.names, this.writer, only) = (source, layout, sheet, names, writer, [.. source.Only]);
        (offsets, stride, cells, summary) = (
            store.Offsets,
            store.Fields.Length,
            new CellReader(layout, names),
            new SheetSummary(layout, isPiece)
        );
        columns =
        [
            .. layout.Slots.Select(slot => slot.Columns.Where(column => column.Field is not (Field.Country or Field.Currency)).ToArray()),
        ];
        slotAssets = [.. layout.Slots.Select(slot => slot.Asset is null ? null : Cover(slot.Asset))];
        (values, seen) = (new double[columns.Length * stride], new int[columns.Length]);
        int? Column(Field field) => layout.Slots is [var slot] ? slot.Columns.FirstOrDefault(column => column.Field == field)?.Index : null;
        (countryColumn, currencyColumn) = (Column(Field.Country), Column(Field.Currency));
        width = Math.Max(layout.DateColumn + 1, Array.FindLastIndex(layout.Header.Cells, cell => cell.Length > 0) + 1);
    }

    /// <summary>The fields that the store must hold for a layout.</summary>
    public static IEnumerable<Field> StoredFields(Layout layout) =>
        layout
            .Fields.Where(field => field is not (Field.Country or Field.Currency))
            .Concat(layout.Fields.Contains(Field.Shares) ? [Field.MarketValue] : [])
            .Concat(layout.ShareFlags.Count > 0 ? [Field.ShareCode] : []);

    public SheetSummary Read(Func<Grid> open, CancellationToken cancellation) => Unpacker.Guarded(layout.Sheet.Name, () =>
        {
            using var grid = open();
            writer.Begin(StoredFields(layout));
            while (grid.Next() && grid.Line <= layout.LastLine)
            {
                cancellation.ThrowIfCancellationRequested();
                if (grid.Line > layout.HeaderEnd && ReadRow(grid) is { } problem && !grid.IsBlank && !IsHeaderAgain(grid))
                {
                    Reject(grid, problem);
                }
            }

            summary.Impossible = cells.Impossible;
            summary.Close();
            return summary;
        });

    private bool IsHeaderAgain(Grid grid) => grid.Cells().SequenceEqual(layout.Header.Cells);

    private void Reject(Grid grid, string problem)
    {
        if (!source.AllowRejects || summary.Rejects.Count >= Limits.RejectedRows)
        {
            throw new InputException(
                layout.Sheet.Where(grid.Line),
                problem
                    + (
                        source.AllowRejects
                            ? $", and the limit of {Limits.RejectedRows:N0} rejected rows is reached. Check the file's format."
                            : ". Correct the row, or set allow_rejects = true to set such rows aside in rejected_rows."
                    )
            );
        }

        string text = grid.Text();
        summary.Rejects.Add(new RejectedRow(layout.Sheet.Name, grid.Line, problem, text[..Math.Min(text.Length, 2000)]));
    }

    /// <returns>Why the row cannot be read, or null.</returns>
    private string? ReadRow(Grid grid)
    {
        if (grid.Count != width && (grid.Count < width || grid.Cells().Skip(width).Any(cell => cell.Length > 0)) || grid.SpansLines)
        {
            return grid.SpansLines
                ? "a quote opens on this line and does not close on it"
                : $"the row has {Words.Count(grid.Count, "cell")} where the header has {width}";
        }

        if (layout.Notation.Date(grid[layout.DateColumn]) is not { } date)
        {
            return Cells.Notation.WhyNotADate(grid[layout.DateColumn]);
        }

        Array.Fill(values, double.NaN);
        for (int slot = 0; slot < columns.Length; slot++)
        {
            seen[slot] = 0;
            foreach (var column in columns[slot])
            {
                if (cells.Read(grid[column.Index], column, out double value) is { } problem)
                {
                    return problem;
                }

                Set(slot, column.Field, value);
            }
        }

        if (layout.AssetColumn is { } assetColumn)
        {
            var name = grid[assetColumn];
            if (name.IsEmpty)
            {
                return "the asset's name is blank";
            }

            slotAssets[0] = previous = previous is not null && name.SequenceEqual(previous.Name) ? previous : Cover(name);
        }

        Derive(grid);
        Store(grid, date);
        return null;
    }

    private void Set(int slot, Field field, double value)
    {
        values[(slot * stride) + offsets[(int)field]] = value;
        seen[slot] |= double.IsNaN(value) ? 0 : 1 << (int)field;
    }

    /// <summary>What CRSP gives only in parts.</summary>
    private void Derive(Grid grid)
    {
        if (seen.Length == 1 && (seen[0] & (1 << (int)Field.Shares)) != 0)
        {
            Set(0, Field.MarketValue, values[offsets[(int)Field.Shares]] * values[offsets[(int)Field.Price]]);
        }

        if (layout.ShareFlags.Count > 0)
        {
            bool common = true;
            foreach (var (index, accepted) in layout.ShareFlags)
            {
                common &=
                    grid[index].Equals(accepted[0], StringComparison.OrdinalIgnoreCase)
                    || grid[index].Equals(accepted[^1], StringComparison.OrdinalIgnoreCase);
            }

            Set(0, Field.ShareCode, common ? CommonShareCode : OtherShareCode);
        }
    }

    private void Store(Grid grid, DateOnly date)
    {
        int all = 0;
        for (int slot = 0; slot < columns.Length; slot++)
        {
            var asset = slotAssets[slot]!;
            if ((seen[slot] & ~Descriptions) != 0 && (only.Count == 0 || only.Contains(asset.Name)))
            {
                if (asset.Asset < 0)
                {
                    asset.Asset = names.Asset(asset.Name);
                    summary.Assets.Add(asset);
                }

                writer.Add(date, asset.Asset, sheet, grid.Line, values.AsSpan(slot * stride, stride));
                (asset.First, asset.Last) = (date < asset.First ? date : asset.First, date > asset.Last ? date : asset.Last);
                summary.Observations++;
                all |= seen[slot];
                Describe(grid, asset, date);
            }
        }

        summary.FieldsSeen |= all;
        summary.BlankRows += all == 0 && only.Count == 0 ? 1 : 0;
        if ((all & Carriers) != 0)
        {
            summary.See(date);
        }
    }

    private void Describe(Grid grid, Coverage asset, DateOnly date)
    {
        if (countryColumn is { } column && grid[column] is { IsEmpty: false } country)
        {
            bool same = asset.Country is { } known && country.SequenceEqual(known.Name);
            summary.CountryChanges |= !same && asset.Country is not null;
            if (asset.Country is null || date < asset.Country.Value.Date)
            {
                asset.Country = (date, same ? asset.Country!.Value.Name : country.ToString());
            }
        }

        if (currencyColumn is { } other && grid[other] is { IsEmpty: false } currency && !currency.SequenceEqual(lastCurrency))
        {
            summary.Currencies.Add(Countries.Currency(lastCurrency = currency.ToString()));
        }
    }

    private Coverage Cover(ReadOnlySpan<char> name) =>
        assets.TryGetValue(name, out var known) ? known : assets[name] = new Coverage(name.ToString(), -1);
}
