using System.Globalization;
using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>Prose, then titled blocks of percent returns and of other figures.</summary>
internal sealed class FrenchFormat : FileFormat
{
    private static readonly string[] Prose = ["file was created", "-99.99", "Returns --"];

    public override string Word => "french";

    public override string Description => "Any block of a file from Kenneth French's library.";

    /// <summary>A header with no name over its dates, and either French's prose or his factors' names.</summary>
    public override bool Recognises(SheetSample sample)
    {
        var preview = sample.Preview;
        int top = preview.FindIndex(IsHeader);
        if (top < 0 || (top + 1 < preview.Count && !IsData(preview[top + 1])))
        {
            return false;
        }

        bool hasProse = preview.Take(top).Any(row => Prose.Any(words => row[0].Contains(words, StringComparison.OrdinalIgnoreCase)));
        return hasProse || preview[top].Cells.Any(name => Header.Key(name) is "mktrf" or "mom" or "smb" or "wml");
    }

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var sheet = sample.Sheet;
        var blocks = Blocks(sheet);
        if (blocks.Count == 0 || blocks[0].Rows == 0)
        {
            throw new InputException(sheet.Name, "this French file has no rows of data. Download it again.");
        }

        var block = Choose(sample, blocks);
        bool holdsReturns = !block.Is("Number of", "Size", "Market Cap", "BE/ME", "Sum of", "Average of", "Sum[");
        var kind = sample.Source.Values ?? (holdsReturns ? ValueKind.Percent : ValueKind.Levels);
        var firstBlock = new SheetSample(sheet, sample.Preview.FindAll(row => row.Line <= blocks[0].LastLine), sample.Source, sample.Warn);
        var layout = LayOut(sheet, block, column => Layout.ColumnsOf(column, kind)).WithNotation(firstBlock) with
        {
            Description = $"Kenneth French, {Title(block, blocks)}",
            Kind = kind,
        };
        if (block.IsAnnual)
        {
            layout = AsDecemberLevels(layout, block);
        }

        var firms = blocks.Find(each => each.Is("Number of Firms"));
        var sizes = blocks.Find(each => each.Is("Firm Size", "Market Cap"));
        if (sample.Source.IsSeries || firms is null || sizes is null)
        {
            return [layout];
        }

        return [layout, MarketValues(sheet, firms, sizes, layout.Notation)];
    }

    private static bool IsHeader(Row row) => row.Cells is ["", [_, ..], ..];

    private static bool IsData(Row row) => row[0].Length is 4 or 6 or 8 && row[0].All(char.IsAsciiDigit);

    private static string Title(Block block, List<Block> blocks) =>
        block.Title.Length > 0 && (block != blocks[0] || block.Is("Returns --")) ? block.Title.Trim() : "first block";

    private static IEnumerable<Row> Rows(Sheet sheet, Block block) =>
        sheet.Rows().SkipWhile(row => row.Line <= block.Header.Line).TakeWhile(row => row.Line <= block.LastLine);

    /// <summary>A block runs to its last dated row, so that a damaged row inside it is read, and refused.</summary>
    private static List<Block> Blocks(Sheet sheet)
    {
        var blocks = new List<Block>();
        var prose = new List<string>();
        foreach (var row in sheet.Rows())
        {
            if (IsHeader(row))
            {
                // The first title is the last line of the prose; later ones may run over several.
                blocks.Add(new Block(string.Join(' ', prose.TakeLast(blocks.Count == 0 ? 1 : 5)), row));
                prose.Clear();
            }
            else if (blocks.Count > 0 && row[0] is [>= '0' and <= '9', ..])
            {
                blocks[^1].Add(row);
                prose.Clear();
            }
            else
            {
                prose.Add(row[0]);
            }
        }

        return blocks;
    }

    private static Block Choose(SheetSample sample, List<Block> blocks)
    {
        if (sample.Source.Block is not { } wanted)
        {
            return blocks[0];
        }

        var found = int.TryParse(wanted, out int number) ? blocks.ElementAtOrDefault(number - 1) : blocks.Find(block => block.Is(wanted));
        var titles = blocks.Select((block, index) => $"{index + 1} {Notation.Shorten(Title(block, blocks))}");
        return found
            ?? throw new InputException(
                sample.Sheet.Name,
                $"there is no block \"{wanted}\". Give its number or words of its title: {string.Join("; ", titles)}."
            );
    }

    private static Layout LayOut(Sheet sheet, Block block, Func<int, ValueColumn[]> columns)
    {
        var slots = block.Header.Cells.Index().Where(cell => cell.Item.Length > 0).Select(cell => new Slot(cell.Item, columns(cell.Index)));
        return new Layout(sheet, "", block.Header, 0, [.. slots])
        {
            LastLine = block.LastLine,
            Dialect = Dialect.French,
            Currencies = ["USD"],
            SuggestsSeries = true,
        };
    }

    /// <summary>A year's figure is no month's return, so it is kept as a level at the year's end.</summary>
    private static Layout AsDecemberLevels(Layout layout, Block block)
    {
        var rows = Rows(layout.Sheet, block).Select(row => row with { Cells = [row[0] + "12", .. row.Cells[1..]] });
        var slots = layout.Slots.Select(slot => slot with { Columns = [slot.Columns[0] with { Field = Field.Level }] });
        return layout with { Sheet = Sheet.Of(layout.Sheet.Name, [.. rows]), Kind = ValueKind.Levels, Slots = [.. slots] };
    }

    /// <summary>A portfolio's market value is its number of firms times their average size.</summary>
    private static Layout MarketValues(Sheet sheet, Block firms, Block sizes, Notation notation)
    {
        var counts = Rows(sheet, firms).DistinctBy(row => row[0]).ToDictionary(row => row[0]);
        string Product(Row size, int column)
        {
            if (sizes.Header[column].Length == 0)
            {
                return "";
            }

            double? count = counts.TryGetValue(size[0], out var row) ? notation.Number(row[column]) : null;
            double? mean = notation.Number(size[column]);
            if (count is null || mean is null)
            {
                throw new InputException(
                    sheet.Where(size.Line),
                    $"the number of firms or their average size in {size[0]} cannot be read. Download the file again."
                );
            }

            return count > 0 && mean > 0 ? (count.Value * mean.Value).ToString("R", CultureInfo.InvariantCulture) : "";
        }

        var columns = Enumerable.Range(1, sizes.Header.Cells.Length - 1);
        var products = Rows(sheet, sizes).Select(row => row with { Cells = [row[0], .. columns.Select(column => Product(row, column))] });
        var layout = LayOut(Sheet.Of(sheet.Name, [.. products]), sizes, column => [new(column, Field.MarketValue)]);
        return layout with { Description = "Kenneth French, market values" };
    }

    private sealed class Block(string title, Row header)
    {
        public string Title => title;

        public Row Header => header;

        public long LastLine { get; private set; }

        public int Rows { get; private set; }

        public bool IsAnnual { get; private set; }

        public bool Is(params string[] words) => words.Any(word => Title.Contains(word, StringComparison.OrdinalIgnoreCase));

        public void Add(Row row)
        {
            if (Rows == 0)
            {
                IsAnnual = row[0].Length == 4;
            }

            LastLine = row.Line;
            Rows++;
        }
    }
}
