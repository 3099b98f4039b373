using Momentum.Readers.Cells;

namespace Momentum.Readers;

/// <summary>A country with its currencies, and what Hanauer and Windmüller (2019), Tables 1, A.3 and A.5, say of it.</summary>
internal sealed record Country(string Code, string[] Names, string[] Currencies, string[] OtherIsinCodes, string[] Keywords)
{
    /// <summary>DM for a developed market, EM for an emerging one; Greece is DM/EM.</summary>
    public required string MsciClass { get; init; }

    /// <summary>The months earned in which it counts. An end that is only that of the paper's sample is left open.</summary>
    public required MonthRange MsciYears { get; init; }
}

/// <summary>Gives the many spellings of a country, a currency or an exchange one form.</summary>
internal static class Countries
{
    public static IReadOnlyList<Country> All { get; } = EmbeddedFiles.Rows(typeof(Countries), "countries.csv", Read);

    private static readonly Dictionary<string, Country> ByName = All.SelectMany(country =>
            country.Names.Append(country.Code).Select(name => (Header.Key(name), country))
        )
        .ToDictionary();

    public static Country? Find(string name) => ByName.GetValueOrDefault(Header.Key(name));

    /// <summary>The two-letter ISO code, or the name as given if it is none of the paper's 49 countries.</summary>
    public static string Code(string name) => Find(name)?.Code ?? name;

    /// <summary>The ISO code of Datastream's commonest symbols.</summary>
    public static string Currency(string symbol) =>
        symbol.ToUpperInvariant() switch
        {
            "U$" or "US$" => "USD",
            "E" or "€" => "EUR",
            "£" => "GBP",
            "Y" => "JPY",
            "C$" => "CAD",
            "A$" => "AUD",
            "K$" => "HKD",
            "SF" => "CHF",
            var code => code,
        };

    /// <summary>CRSP's codes, old and new, become names.</summary>
    public static string Exchange(string code) =>
        code.ToUpperInvariant() switch
        {
            "1" or "31" or "1.0" or "31.0" or "N" or "NYSE" => "NYSE",
            "2" or "32" or "2.0" or "32.0" or "A" or "AMEX" or "NYSE MKT" or "NYSE AMERICAN" => "AMEX",
            "3" or "33" or "3.0" or "33.0" or "Q" or "NASDAQ" => "NASDAQ",
            var other => other,
        };

    private static Country Read(CsvHelper.IReaderRow row)
    {
        string[] List(string column) => row[column]!.Split('|', StringSplitOptions.RemoveEmptyEntries);
        var from = YearMonth.Parse(row["from"]!) ?? YearMonth.Earliest;
        var through = YearMonth.Parse(row["through"]!) ?? YearMonth.Latest;
        return new Country(row["code"]!, List("names"), List("currencies"), List("other ISIN codes"), List("keywords"))
        {
            MsciClass = row["class"]!,
            MsciYears = new MonthRange(from, through),
        };
    }
}
