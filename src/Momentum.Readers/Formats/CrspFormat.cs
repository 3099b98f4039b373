using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class CrspFormat : FileFormat
{
    public override string Word => "crsp";

    public override string Description => "CRSP's monthly or daily stock file, in the legacy or the CIZ layout.";

    public override bool Serves(string word) => word is "crsp" or "long";

    public override bool Recognises(SheetSample sample) =>
        sample.Dated?.Header is { } header && (IsCiz(header) || (header.Has("permno") && header.Has("ret", "prc", "dlret", "shrcd")));

    public static bool IsCiz(Header header) => header.Has("mthret", "dlyret");

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var table = new LongTable(sample, sample.RequireDated()) { UsualReturns = ValueKind.Returns };
        var header = table.Header;
        RequireReturns(table, sample.Source);
        bool includesDelistings = TakeAdjustedReturns(table, sample.Source) || IsCiz(header);
        if (includesDelistings)
        {
            table.Columns.Remove(Field.DelistingReturn);
            table.Columns.Remove(Field.DelistingCode);
        }

        var accounts = TakeJoinedAccounts(table, sample);
        var layout = table.Layout();
        if (layout.IsDescriptive)
        {
            return [layout];
        }

        // A PERMNO alone does not make an extract American: people borrow the name for their own panels.
        bool isAmerican = !table.Columns.ContainsKey(Field.Country);
        RowRule?[] rules = [IsCiz(header) ? CizShareFlags.Find(header) : null, PartMonthDelistings.Find(table, layout.Notation)];
        layout = layout with
        {
            Description = IsCiz(header) ? "CRSP, CIZ layout" : "CRSP, legacy layout",
            Dialect = Dialect.Crsp,
            IncludesDelistings = includesDelistings,
            Rules = [.. rules.OfType<RowRule>()],
            Country = isAmerican ? "US" : null,
            Currencies = isAmerican && !table.Columns.ContainsKey(Field.Currency) ? ["USD"] : [],
        };
        return accounts is null ? [layout] : [layout, accounts];
    }

    /// <summary>tidyfinance keeps the return with its delisting return in ret_adj, and the last price in altprc.</summary>
    private static bool TakeAdjustedReturns(LongTable table, Source source)
    {
        if (source.HeaderOf(Field.Return) is not null || table.Header.Find("retadj") is not { } adjusted)
        {
            return false;
        }

        table.Columns[Field.Return] = adjusted;
        if (table.Header.Find("altprc") is { } price)
        {
            table.Columns.TryAdd(Field.Price, price);
        }

        return true;
    }

    /// <summary>Accounts that were joined to the rows belong to their own fiscal year, and not to the row's month.</summary>
    private static AccountsTable? TakeJoinedAccounts(LongTable table, SheetSample sample)
    {
        if (!AccountsTable.HasKeys(table.Header) || !AccountsTable.HasItems(table.Header))
        {
            return null;
        }

        table.Columns.Remove(Field.BookEquity);
        table.Columns.Remove(Field.Profitability);
        table.Columns.Remove(Field.Investment);
        return new AccountsTable(new KeyedTable(sample, table.Header)) { IsJoined = true };
    }

    private static void RequireReturns(LongTable table, Source source)
    {
        if (table.Columns.ContainsKey(Field.Price) && !table.Columns.ContainsKey(Field.Return) && source.Values is null)
        {
            throw new InputException(
                table.Header.Where,
                "this CRSP export has prices but no RET, and CRSP's prices are not adjusted for splits or dividends. "
                    + "Export it again with RET."
            );
        }
    }
}
