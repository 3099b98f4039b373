using System.Globalization;
using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>A file of Kenneth French's library: prose, then titled blocks of percent returns and of other figures.</summary>
internal static class FrenchLayout
{
    /// <summary>A header with no name over its dates, and either French's prose or his factors' names.</summary>
    public static bool Matches(List<Row> preview)
    {
        int top = preview.FindIndex(IsHeader);
        return top >= 0
            && (top + 1 == preview.Count || IsData(preview[top + 1]))
            && (
                preview
                    .Take(top)
                    .Any(row =>
                        row[0].Contains("file was created", StringComparison.OrdinalIgnoreCase)
                        || row[0].Contains("-99.99", StringComparison.Ordinal)
                        || row[0].Contains("Returns --", StringComparison.OrdinalIgnoreCase)
                    ) || preview[top].Cells.Any(name => Header.Key(name) is "mktrf" or "mom" or "smb" or "wml")
            );
    }

    public static IReadOnlyList<Layout> Read(Sheet sheet, Source source, List<Row> preview, Warn warn)
    {
        var blocks = Blocks(sheet);
        if (blocks.Count == 0 || blocks[0].Rows == 0)
        {
            throw new InputException(sheet.Name, "this French file has no rows of data. Download it again.");
        }

        var block = Choose(sheet, source, blocks);
        bool holdsReturns = !block.Is("Number of", "Size", "Market Cap", "BE/ME", "Sum of", "Average of", "Sum[");
        var kind = source.Values ?? (holdsReturns ? ValueKind.Percent : ValueKind.Levels);
        var returns = Describe(sheet, block, column => Layout.ColumnsOf(column, kind)) with { Kind = kind };
        returns = returns.WithNotation(source, [.. preview.Where(row => row.Line <= blocks[0].LastLine)], warn) with
        {
            Description = $"Kenneth French, {Title(block, blocks)}",
        };
        if (block.IsAnnual)
        {
            returns = returns with
            {
                Sheet = Sheet.Of(
                    sheet.Name,
                    [.. Rows(sheet, block).Select(row => row with { Cells = [row[0] + "12", .. row.Cells[1..]] })]
                ),
                Kind = ValueKind.Levels,
            };
            returns = returns with
            {
                Slots = [.. returns.Slots.Select(slot => slot with { Columns = [slot.Columns[0] with { Field = Field.Level }] })],
            };
        }

        return
            !source.IsSeries
            && blocks.Find(each => each.Is("Number of Firms")) is { } firms
            && blocks.Find(each => each.Is("Firm Size", "Market Cap")) is { } sizes
            ? [returns, MarketValues(sheet, firms, sizes, returns.Notation)]
            : [returns];
    }

    private static bool IsHeader(Row row) => row.Cells is ["", [_, ..], ..];

    private static bool IsData(Row row) => row[0] is { Length: 4 or 6 or 8 } stamp && stamp.All(char.IsAsciiDigit);

    private static string Title(Block block, List<Block> blocks) =>
        block.Title.Length > 0 && (blocks.IndexOf(block) > 0 || block.Is("Returns --")) ? block.Title.Trim() : "first block";

    private static IEnumerable<Row> Rows(Sheet sheet, Block block) =>
        sheet.Rows().SkipWhile(row => row.Line <= block.Header.Line).TakeWhile(row => row.Line <= block.LastLine);

    /// <summary>A block runs to its last dated row, so that a damaged row inside it is read, and refused.</summary>
    private static List<Block> Blocks(Sheet sheet)
    {
        var blocks = new List<Block>();
        var prose = new List<Row>();
        foreach (var row in sheet.Rows())
        {
            if (IsHeader(row))
            {
                // The first title is the last line of the prose; later ones may run over several.
                blocks.Add(new Block(string.Join(' ', prose.TakeLast(blocks.Count == 0 ? 1 : 5).Select(line => line[0])), row));
                prose.Clear();
            }
            else if (blocks.Count > 0 && row[0] is [>= '0' and <= '9', ..])
            {
                blocks[^1] = blocks[^1] with
                {
                    LastLine = row.Line,
                    Rows = blocks[^1].Rows + 1,
                    IsAnnual = blocks[^1].Rows == 0 ? row[0].Length == 4 : blocks[^1].IsAnnual,
                };
                prose.Clear();
            }
            else
            {
                prose.Add(row);
            }
        }

        return blocks;
    }

    private static Block Choose(Sheet sheet, Source source, List<Block> blocks) =>
        (
            source.Block is not { } wanted ? blocks[0]
            : int.TryParse(wanted, out int number) ? blocks.ElementAtOrDefault(number - 1)
            : blocks.Find(block => block.Is(wanted))
        )
        ?? throw new InputException(
            sheet.Name,
            $"there is no block \"{source.Block}\". Give its number or words of its title: {string.Join("; ", blocks.Select((block, index) => $"{index + 1} {Notation.Shorten(Title(block, blocks))}"))}."
        );

    private static Layout Describe(Sheet sheet, Block block, Func<int, ValueColumn[]> columns) =>
        new(
            sheet,
            "Kenneth French, market values",
            block.Header,
            0,
            [.. block.Header.Cells.Index().Where(cell => cell.Item.Length > 0).Select(cell => new Slot(cell.Item, columns(cell.Index)))]
        )
        {
            LastLine = block.LastLine,
            Dialect = Dialect.French,
            Currencies = ["USD"],
            SuggestsSeries = true,
        };

    /// <summary>A portfolio's market value is its number of firms times their average size.</summary>
    private static Layout MarketValues(Sheet sheet, Block firms, Block sizes, Notation notation)
    {
        var counts = Rows(sheet, firms).DistinctBy(row => row[0]).ToDictionary(row => row[0]);
        string Product(Row size, int column) =>
            counts.TryGetValue(size[0], out var count)
            && notation.Number(count[column]) is { } n
            && notation.Number(size[column]) is { } mean
                ? n > 0 && mean > 0
                    ? (n * mean).ToString("R", CultureInfo.InvariantCulture)
                    : ""
                : throw new InputException(
                    sheet.Where(size.Line),
                    $"the number of firms or their average size in {size[0]} cannot be read. Download the file again."
                );
        var products = Rows(sheet, sizes)
            .Select(row =>
                row with
                {
                    Cells =
                    [
                        row[0],
                        .. Enumerable
                            .Range(1, sizes.Header.Cells.Length - 1)
                            .Select(column => sizes.Header[column].Length > 0 ? Product(row, column) : ""),
                    ],
                }
            );
        return Describe(Sheet.Of(sheet.Name, [.. products]), sizes, column => [new(column, Field.MarketValue)]);
    }

    private sealed record Block(string Title, Row Header, long LastLine = 0, int Rows = 0, bool IsAnnual = false)
    {
        public bool Is(params string[] words) => words.Any(word => Title.Contains(word, StringComparison.OrdinalIgnoreCase));
    }
}
