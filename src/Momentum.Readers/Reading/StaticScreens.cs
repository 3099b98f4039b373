using Momentum.Readers.Formats;

namespace Momentum.Readers.Reading;

/// <summary>The static screens of Hanauer and Windmüller (2019), Table A.3, with the keywords of Tables A.4 and A.5.</summary>
internal sealed class StaticScreens(IEnumerable<(Security Security, string? Country)> all)
{
    private static readonly string[] Keywords = """
        1000DUPL|DULP|DUP|DUPE|DUPL|DUPLI|DUPLICATE|XSQ|XETA|ADR|GDR|PF|PFD|PREF|PREFERRED|PRF|WARR|WARRANT|WARRANTS|WARRT|WTS|WTS2
        %|DB|DCB|DEB|DEBENTURE|DEBENTURES|DEBT|.IT|.ITB|TST|INVESTMENT TRUST|RLST IT|TRUST|UNIT|UNITS|UNT|UT
        AMUNDI|ETF|INAV|ISHARES|JUNGE|LYXOR|X-TR|EXPD|EXPIRED|EXPIRY|EXPY|ADS|BOND|CAP.SHS|CONV|DEFER|DEP|DEPY|ELKS|FD|FUND|GW.FD
        HI.YIELD|HIGH INCOME|IDX|INC.&GROWTH|INC.&GW|INDEX|LP|MIPS|MITS|MITT|MPS|NIKKEI|NOTE|OPCVM|ORTF|PARTNER|PERQS|PFC|PFCL|PINES
        PRTF|PTNS|PTSHP|QUIBS|QUIDS|RATE|RCPTS|REAL EST|RECEIPTS|REIT|RESPT|RETUR|RIGHTS|RST|RTN.INC|RTS|SBVTG|SCORE|SPDR|STRYPES
        TOPRS|UTS|VCT|VTG.SAS|XXXXX|YIELD|YLD
        """.Split(['|', '\n'], StringSplitOptions.TrimEntries);

    /// <summary>Datastream has symbols of its own for most currencies, so a country's commonest one counts as its own.</summary>
    private readonly Dictionary<string, string> commonestCurrency = all.Where(each => each.Country is not null)
        .GroupBy(each => each.Country!, each => each.Security.Currency ?? "")
        .ToDictionary(country => country.Key, Commonest);

    /// <summary>Matches whole words, so that UT does not delete SOUTHERN.</summary>
    public static bool HoldsWord(string name, string keyword)
    {
        int at = name.IndexOf(keyword, StringComparison.OrdinalIgnoreCase);
        while (at >= 0)
        {
            int end = at + keyword.Length;
            bool joinsLeft = at > 0 && char.IsLetterOrDigit(name[at - 1]) && char.IsLetterOrDigit(keyword[0]);
            bool joinsRight = end < name.Length && char.IsLetterOrDigit(name[end]) && char.IsLetterOrDigit(keyword[^1]);
            if (!joinsLeft && !joinsRight)
            {
                return true;
            }

            at = name.IndexOf(keyword, at + 1, StringComparison.OrdinalIgnoreCase);
        }

        return false;
    }

    /// <summary>The first screen that the security fails, or null. A screen whose item the file lacks is passed.</summary>
    public string? Failure(Security security, string? country)
    {
        var known = country is null ? null : Countries.Find(country);
        return security switch
        {
            { Major: not (null or "Y") } => "not the major security",
            { Type: not (null or "EQ") } => "not equity",
            { Quote: not (null or "P") } => "not the primary quotation",
            _ when IsElsewhere(security.Home, country) => "foreign firm",
            _ when IsElsewhere(security.Listing, country) => "foreign listing",
            _ when HasForeignCurrency(security, country, known) => "foreign currency",
            _ when HasForeignIsin(security, known) => "foreign ISIN",
            _ when HasKeyword(security, known) => "keyword in name",
            _ => null,
        };
    }

    private static string Commonest(IEnumerable<string> symbols) =>
        symbols.Order(StringComparer.Ordinal).CountBy(symbol => symbol).MaxBy(count => count.Value).Key;

    private static bool IsElsewhere(string? place, string? country) =>
        place is not null && country is not null && !Countries.Code(place).Equals(country, StringComparison.OrdinalIgnoreCase);

    private static bool HasForeignIsin(Security security, Country? known) =>
        known is not null && IsElsewhere(security.IsinCountry, known.Code) && !known.OtherIsinCodes.Contains(security.IsinCountry);

    private static bool HasKeyword(Security security, Country? known) =>
        Keywords.Concat(known?.Keywords ?? []).Any(keyword => security.Names.Any(name => HoldsWord(WithoutStatus(name), keyword)));

    /// <summary>Datastream appends "DEAD - DELIST.01/05/03", whose digits are no part of the name.</summary>
    private static string WithoutStatus(string name)
    {
        int status = name.IndexOf("DELIST.", StringComparison.OrdinalIgnoreCase);
        return status > 0 ? name[..status] : name;
    }

    private bool HasForeignCurrency(Security security, string? country, Country? known)
    {
        if (country is null || security.Currency is not { } currency)
        {
            return false;
        }

        return currency != commonestCurrency[country] && known?.Currencies.Contains(Countries.Currency(currency)) != true;
    }
}
