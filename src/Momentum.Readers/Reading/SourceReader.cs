using System.Collections.Concurrent;
using Momentum.Readers.Files;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>Reads every file of a source. It touches no database, so bad input leaves earlier results as they were.</summary>
internal sealed class SourceReader(Source source, YearMonth through, MemoryBudget memory, ParallelOptions parallel)
{
    private readonly WarningList warnings = new();
    private readonly List<RejectedRow> rejects = [];
    private readonly Names names = new();

    public SourceData Read(IReadOnlyList<FoundFile> files)
    {
        using var unpacker = new Unpacker(warnings.Add);
        var sorter = new SheetSorter(source, warnings.Add);
        var recognised = InOrder.Map(
            [.. sorter.Choose(files.SelectMany(unpacker.Sheets))],
            parallel,
            () => 0,
            (sheet, _) => sorter.Recognise(sheet)
        );
        if (recognised.Select(each => each.Membership).FirstOrDefault(table => table is not null) is { } members)
        {
            throw new InputException(
                members.Sheet.Name,
                "this is a table of index membership, not of prices. Take it out of path, and name it under [universe] as membership."
            );
        }

        List<Layout> layouts = [.. recognised.SelectMany(each => each.Layouts), .. Accounts(recognised)];
        var store = new ObservationStore(layouts.SelectMany(SheetReader.StoredFields), memory);
        try
        {
            var sheets = ReadSheets(layouts, store);
            rejects.AddRange(sheets.SelectMany(sheet => sheet.Rejects));
            Check(sheets);
            Frequencies.Assign(source, store, sheets, names.Assets.Count);
            var securities = recognised
                .Select(each => each.Static)
                .OfType<KeyedTable>()
                .SelectMany(table => StaticFile.Read(table, source, rejects))
                .ToList();
            return Summarise(store, sheets, securities);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>Reads one of the source's files on its own, and throws unless it holds data.</summary>
    public void Try(FoundFile file)
    {
        using var unpacker = new Unpacker(warnings.Add);
        var sorter = new SheetSorter(source, warnings.Add);
        var recognised = sorter.Choose(unpacker.Sheets(file)).Select(sorter.Recognise).ToList();
        var layouts = recognised.SelectMany(each => each.Layouts).ToList();
        using var store = new ObservationStore(layouts.SelectMany(SheetReader.StoredFields), memory);
        bool hasRows = ReadSheets(layouts, store).Any(sheet => sheet.Observations > 0);
        if (!hasRows && source.Only.Count == 0 && recognised.TrueForAll(each => each.Layouts.Count > 0))
        {
            throw new InputException(file.Name, "there are no rows of data.");
        }
    }

    /// <summary>Where rejects are allowed a sheet is read whole, since a stray quote across a cut would reject other rows.</summary>
    private SheetSummary[] ReadSheets(List<Layout> layouts, ObservationStore store)
    {
        int most = source.AllowRejects ? 1 : parallel.MaxDegreeOfParallelism;
        var pieces = layouts
            .SelectMany(
                (layout, sheet) =>
                {
                    var opens = layout.Sheet.Split?.Invoke(most) ?? [layout.Sheet.Open];
                    return opens.Select(open => (Sheet: sheet, IsPiece: opens.Count > 1, Open: open));
                }
            )
            .ToList();
        var writers = new ConcurrentBag<ObservationStore.Writer>();
        ObservationStore.Writer NewWriter()
        {
            var writer = new ObservationStore.Writer(store);
            writers.Add(writer);
            return writer;
        }

        var summaries = InOrder.Map(pieces, parallel, NewWriter, (piece, writer) =>
            new SheetReader(source, layouts[piece.Sheet], piece.Sheet, piece.IsPiece, names, store, writer).Read(
                piece.Open,
                parallel.CancellationToken
            )
        );
        writers.ToList().ForEach(writer => writer.Flush());
        return
        [
            .. pieces
                .Zip(summaries)
                .GroupBy(each => each.First.Sheet, each => each.Second)
                .Select(sheet => sheet.Aggregate((first, next) => first.Join(next))),
        ];
    }

    /// <summary>Linked Compustat years become one more long table.</summary>
    private IEnumerable<Layout> Accounts(Recognised[] recognised)
    {
        var tables = recognised.Select(each => each.Compustat).OfType<KeyedTable>().ToList();
        var compustat = new Compustat(source, rejects, warnings.Add);
        tables.ForEach(compustat.Add);
        if (compustat.Linked() is { Count: > 0 } years)
        {
            var rows = years
                .OrderBy(year => year.Firm, StringComparer.Ordinal)
                .DistinctBy(year => (year.Permno, year.End))
                .Index()
                .Select(each => new Row(
                    each.Index + 2,
                    [
                        each.Item.Permno!,
                        $"{each.Item.End:O}",
                        $"{each.Item.BookEquity:R}",
                        $"{each.Item.Profitability:R}",
                        $"{each.Item.Investment:R}",
                    ]
                ));
            var slot = new Slot(null, [new(2, Field.BookEquity), new(3, Field.Profitability), new(4, Field.Investment)]);
            var sheet = Sheet.Of(tables.First(table => Compustat.IsAccounts(table.Header)).Sheet.Name, [.. rows]);
            yield return new Layout(sheet, "Compustat", new Row(1, ["permno", "date", "be", "op", "inv"]), 1, [slot]) { AssetColumn = 0 };
        }
    }

    private void Check(SheetSummary[] sheets)
    {
        if (source.Only.FirstOrDefault(name => names.Find(name) is null) is { } absent)
        {
            throw new InputException(source.Place, $"only names \"{absent}\", which has no data in these files.");
        }

        if (!sheets.Any(sheet => sheet.GivesReturns))
        {
            throw new InputException(
                sheets is [var only] ? only.Layout.Sheet.Name : source.Place.Where,
                sheets.Any(sheet => sheet.Observations > 0) || sheets.Length == 0
                    ? "there are no prices or returns here. Accounts, links, static data and market values go in the same path as the prices they describe."
                    : "there are no rows of data. Export the file again."
            );
        }

        if (!source.IsSeries && sheets.FirstOrDefault(sheet => sheet.Layout.Kind is ValueKind.Rates or ValueKind.Levels) is { } levels)
        {
            throw new InputException(
                levels.Layout.Sheet.Name,
                $"these are {levels.Layout.Kind.Word()} or annual figures, which cannot be held as assets. Name the file under [series], or choose another block."
            );
        }

        sheets
            .Where(sheet => sheet.Observations == 0 && source.Only.Count == 0)
            .ToList()
            .ForEach(sheet => warnings.Add(WarningKind.PassedOver, $"{sheet.Layout.Sheet.Name}: the file has no rows of data."));
        var spellings = new HashSet<string>(names.Assets.Count, StringComparer.OrdinalIgnoreCase);
        if (
            names.Assets.Select(name => name.TrimEnd('.')).Where(name => !spellings.Add(name)).Min(StringComparer.OrdinalIgnoreCase) is
            { } twin
        )
        {
            var twins = names.Assets.Where(name => twin.Equals(name.TrimEnd('.'), StringComparison.OrdinalIgnoreCase));
            warnings.Add(
                WarningKind.Names,
                $"{source.Name}: {Words.List(twins.Order(StringComparer.Ordinal).Select(name => $"\"{name}\""))} are read as different assets. If they are one, spell them alike."
            );
        }

        sheets
            .Where(sheet => sheet.CountryChanges)
            .ToList()
            .ForEach(sheet => warnings.Add(WarningKind.Countries, $"{sheet.Layout.Sheet.Name}: some assets change country; each keeps its first."));
    }

    private SourceData Summarise(ObservationStore store, SheetSummary[] sheets, List<Security> securities)
    {
        var priced = sheets.Where(sheet => sheet.GivesReturns).ToList();
        var unfinished = Frequencies.Unfinished(priced);
        var last = priced.Max(sheet =>
            YearMonth.Of(sheet.LastDate) is var month && unfinished.TryGetValue(sheet.Frequency, out var open) && month == open
                ? month - 1
                : month
        );
        var first = priced.Min(sheet => sheet.FirstDate);
        var assets = AssetCensus.Take(source, sheets, names, securities, through);

        // A table that describes the assets may state the currency for the prices beside it.
        var described = sheets.Except(priced).SelectMany(sheet => sheet.Currencies).DefaultIfEmpty("").ToList();
        string[] currencies = source.Currency is { } stated
            ? [stated]
            :
            [
                .. priced
                    .SelectMany(sheet => sheet.Currencies.Count > 0 ? [.. sheet.Currencies] : described)
                    .Union(described.Except([""]))
                    .Order(StringComparer.Ordinal),
            ];
        var daily = priced
            .Where(sheet => sheet.Frequency == Frequency.Daily)
            .SelectMany(sheet => sheet.Assets)
            .Select(asset => asset.Name)
            .ToHashSet();
        var contents = new SourceContents(
            first,
            YearMonth.Min(last, through).LastDay,
            assets.Length,
            priced.Exists(sheet => sheet.Frequency == Frequency.Daily),
            [.. sheets.SelectMany(sheet => sheet.Fields).Distinct().Order()],
            [
                .. assets
                    .Where(asset => YearMonth.Of(asset.First) <= through)
                    .Where(asset => asset.StaticFailure is null || asset.Country is not null)
                    .SelectMany(asset => asset.CountryFrom > YearMonth.Of(asset.First) ? ["", asset.Country!] : (string[])[asset.Country ?? ""])
                    .Distinct()
                    .Order(StringComparer.Ordinal),
            ],
            currencies,
            [.. names.Exchanges.Order(StringComparer.Ordinal).Take(200)],
            source.IsSeries
                ?
                [
                    .. assets
                        .Select(asset => new SeriesColumn(asset.Name, asset.Kind, daily.Contains(asset.Name)))
                        .OrderBy(column => column.Name, StringComparer.Ordinal),
                ]
                : [],
            securities.Count > 0,
            sheets.Any(sheet => sheet.Layout.HasRestatedQuotes),
            sheets.Any(sheet => sheet.Layout.IsSynthetic),
            [.. sheets.Select(sheet => sheet.Layout.Description + (sheet.GivesReturns ? $", {sheet.Frequency.Word()}" : "")).Distinct()]
        );
        return new SourceData(
            store,
            sheets,
            assets,
            names,
            unfinished,
            contents,
            rejects,
            [.. warnings.All.OrderBy(warning => warning.Message, StringComparer.Ordinal)]
        );
    }
}
