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

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var table = new LongTable(sample, sample.RequireDated()) { HasDecimalReturns = true };
        RequireReturns(table, sample.Source);
        bool isCiz = IsCiz(table.Header);
        var rules = new List<RowRule>();
        if (isCiz)
        {
            // CIZ's returns already hold the delisting return.
            table.Columns.Remove(Field.DelistingReturn);
            table.Columns.Remove(Field.DelistingCode);
            if (CizShareFlags.Find(table.Header) is { } flags)
            {
                rules.Add(flags);
            }
        }

        // A PERMNO alone does not make an extract American: people borrow the name for their own panels.
        bool isAmerican = !table.Columns.ContainsKey(Field.Country);
        var layout = table.Layout();
        if (layout.IsDescriptive)
        {
            return [layout];
        }

        layout = layout with
        {
            Description = isCiz ? "CRSP, CIZ layout" : "CRSP, legacy layout",
            Dialect = Dialect.Crsp,
            IncludesDelistings = isCiz,
            Rules = rules,
            Country = isAmerican ? "US" : null,
            Currencies = isAmerican && !table.Columns.ContainsKey(Field.Currency) ? ["USD"] : [],
        };
        return [layout];
    }

    private static bool IsCiz(Header header) => header.Has("mthret", "dlyret");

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
