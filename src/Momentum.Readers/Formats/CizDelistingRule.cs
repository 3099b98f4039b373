using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>The four columns that say why a security was delisted, which stand for the legacy codes 500 and 520 to 584.</summary>
internal sealed class CizReasons(Header header)
{
    private static readonly string[] PoorReasons =
        ["UNAV", "MVOT", "MTMK", "SHLD", "LP", "INSC", "INSF", "CORQ", "DERE", "BKPY", "OFFRE", "DELQ", "FARG", "EQRQ", "DEEX", "FING"];

    private readonly int? action = header.Find("delactiontype");

    private readonly Predicate<Row>[] tests =
    [
        KeyedTable.Holds(header, "delactiontype", "GDR"),
        KeyedTable.Holds(header, "delstatustype", "VCL"),
        KeyedTable.Holds(header, "delpaymenttype", "PRCF"),
        KeyedTable.Holds(header, "delreasontype", PoorReasons),
    ];

    /// <summary>Null where the row does not say.</summary>
    public bool? ArePoorPerformance(Row row) =>
        action is { } column && !NumberText.IsMissing(row[column]) ? tests.All(passes => passes(row)) : null;
}

/// <summary>
/// Marks the row of a CIZ file in which a security is delisted. The row's return holds the delisting return unless that is
/// missing, so all that is ever added is the stand-in for a missing one after poor performance.
/// </summary>
internal sealed class CizDelistingRule(Header header, int permnoColumn, ByPermno<CizDelisting> table) : RowRule
{
    /// <summary>The legacy code that takes the stand-in.</summary>
    public const int MissingAfterPoorPerformance = 500;

    /// <summary>This and the next are ours. CRSP has no such codes.</summary>
    public const int MissingForUnknownReason = 998;

    public const int NothingToAdd = 999;

    private static readonly string[] Flags = ["mthdelflg", "dlydelflg"];

    private readonly bool isDaily = !header.Has("mthret");
    private readonly int? flagColumn = header.Find(Flags);
    private readonly CizReasons reasons = new(header);

    public override Field[] Gives => [Field.DelistingCode];

    public static bool HasFlag(Header header) => header.Has(Flags);

    public override string? Apply(Grid row, DateOnly date, RowValues values)
    {
        if (flagColumn is { } column && (row[column] is "N" or "n" || NumberText.IsMissing(row[column])))
        {
            return null;
        }

        var listed = table.Find(row[permnoColumn]);
        if (flagColumn is null && (listed is null || !IsLastRow(date, listed)))
        {
            return null;
        }

        bool? isPoor = reasons.ArePoorPerformance(new Row(row.Line, row.Cells())) ?? listed?.IsForPoorPerformance;
        values[Field.DelistingCode] = (LacksReturn(row, values, listed), isPoor) switch
        {
            (true, true) => MissingAfterPoorPerformance,
            (true, null) => MissingForUnknownReason,
            _ => NothingToAdd,
        };
        return null;
    }

    private bool IsLastRow(DateOnly date, CizDelisting delisting) =>
        isDaily ? date == delisting.ReturnDate : YearMonth.Of(date) == YearMonth.Of(delisting.Date);

    private bool LacksReturn(Grid row, RowValues values, CizDelisting? listed)
    {
        // A daily file gives the delisting return a row of its own.
        if (isDaily)
        {
            return double.IsNaN(values[Field.Return]);
        }

        return flagColumn is { } column ? row[column] is "M" or "m" : listed!.LacksReturn;
    }
}
