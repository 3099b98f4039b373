namespace Momentum.Engine.Wrds;

/// <summary>A column under WRDS's name, with a type that PostgreSQL and DuckDB both know by this word.</summary>
internal sealed record WrdsColumn(string Name, string Type);

/// <summary>One table of WRDS, and the part of it that is downloaded.</summary>
/// <param name="Name">Its name on the server, which is also its folder's.</param>
/// <param name="Contents">What it holds, in words.</param>
/// <param name="Columns">The key comes first, since rows are stored in the order of the columns.</param>
internal sealed record WrdsTable(string Name, string Contents, WrdsColumn[] Columns)
{
    // Rows are never filtered on these: a delisting has a status of its own, and its row holds the last return.
    private static readonly WrdsColumn[] SecurityFlags = Texts(
        "sharetype",
        "securitytype",
        "securitysubtype",
        "usincflg",
        "issuertype",
        "primaryexch",
        "conditionaltype",
        "tradingstatusflg"
    );

    public static WrdsTable Monthly { get; } =
        new(
            "crsp.msf_v2",
            "monthly returns",
            [
                .. Integers("permno"),
                .. Dates("mthcaldt"),
                .. Integers("permco"),
                .. Numbers("mthret", "mthprc", "mthcap", "shrout"),
                .. Texts("mthretflg", "mthdelflg"),
                .. SecurityFlags,
            ]
        )
        {
            DateColumn = "mthcaldt",
        };

    public static WrdsTable Daily { get; } =
        new(
            "crsp.dsf_v2",
            "daily returns",
            [
                .. Integers("permno"),
                .. Dates("dlycaldt"),
                .. Integers("permco"),
                .. Numbers("dlyret", "dlyprc", "dlycap", "shrout"),
                .. Texts("dlyretmissflg", "dlydelflg"),
                .. SecurityFlags,
            ]
        )
        {
            DateColumn = "dlycaldt",
        };

    public static WrdsTable Delistings { get; } =
        new(
            "crsp.stkdelists",
            "delistings",
            [
                .. Integers("permno"),
                .. Dates("delistingdt", "deldlydt"),
                .. Numbers("delret"),
                .. Texts("delretmisstype", "delactiontype", "delstatustype", "delreasontype", "delpaymenttype"),
            ]
        );

    public static WrdsTable Accounts { get; } =
        new(
            "comp.funda",
            "annual accounts",
            [
                .. Texts("gvkey"),
                .. Dates("datadate"),
                .. Texts("indfmt", "datafmt", "consol", "popsrc", "curcd"),
                .. Numbers("seq", "ceq", "at", "lt", "txditc", "txdb", "itcb", "pstkrv", "pstkl", "pstk"),
                .. Numbers("revt", "sale", "cogs", "xsga", "xint"),
            ]
        )
        {
            DateColumn = "datadate",
            Filter = "indfmt = 'INDL' and datafmt = 'STD' and consol = 'C' and popsrc = 'D'",

            // A sort before June uses the accounts of two years earlier, and investment needs the year before those.
            YearsBefore = 3,
        };

    public static WrdsTable Links { get; } =
        new(
            "crsp.ccmxpf_lnkhist",
            "links from Compustat to CRSP",
            [
                .. Texts("gvkey", "liid"),
                .. Dates("linkdt", "linkenddt"),
                .. Texts("linktype", "linkprim"),
                .. Integers("lpermno", "lpermco"),
            ]
        );

    /// <summary>In the order of download, the longest last.</summary>
    public static IReadOnlyList<WrdsTable> All { get; } = [Monthly, Delistings, Accounts, Links, Daily];

    /// <summary>The column that splits it into a file a year; null for a small table, which is one file.</summary>
    public string? DateColumn { get; private init; }

    private string Filter { get; init; } = "true";

    private int YearsBefore { get; init; }

    /// <summary>The first day to download, for returns that start in this month.</summary>
    public DateOnly FirstDay(YearMonth? from)
    {
        if (from is not { } month)
        {
            return DateOnly.MinValue;
        }

        return YearsBefore == 0 ? month.FirstDay : new DateOnly(month.Year - YearsBefore, 1, 1);
    }

    /// <summary>The query for its rows from one day through another. A table without a date column gives them all.</summary>
    public string Query(DateOnly first, DateOnly last)
    {
        string columns = string.Join(", ", Columns.Select(column => $"\"{column.Name}\"::{column.Type} as \"{column.Name}\""));
        string query = $"select {columns} from {Name} where {Filter}";
        return DateColumn is null ? query : $"{query} and {DateColumn} between date '{first:O}' and date '{last:O}'";
    }

    private static WrdsColumn[] Integers(params string[] names) => OfType("int4", names);

    private static WrdsColumn[] Numbers(params string[] names) => OfType("float8", names);

    private static WrdsColumn[] Dates(params string[] names) => OfType("date", names);

    private static WrdsColumn[] Texts(params string[] names) => OfType("text", names);

    private static WrdsColumn[] OfType(string type, string[] names) => Array.ConvertAll(names, name => new WrdsColumn(name, type));
}
