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
    private readonly Dictionary<string, string?> commonestCurrency = all.Where(each => each.Country is not null)
        .GroupBy(each => each.Country!)
        .ToDictionary(
            country => country.Key,
            country =>
                (string?)
                    country
                        .CountBy(each => each.Security.Currency ?? "")
                        .OrderByDescending(count => count.Value)
                        .ThenBy(count => count.Key, StringComparer.Ordinal)
                        .First()
                        .Key
        );

    /// <summary>Matches whole words, so that UT does not delete SOUTHERN.</summary>
    public static bool HoldsWord(string name, string keyword)
    {
        for (int at = 0; (at = name.IndexOf(keyword, at, StringComparison.OrdinalIgnoreCase)) >= 0; at++)
        {
            int end = at + keyword.Length;
            bool joinsLeft = at > 0 && char.IsLetterOrDigit(name[at - 1]) && char.IsLetterOrDigit(keyword[0]);
            bool joinsRight = end < name.Length && char.IsLetterOrDigit(name[end]) && char.IsLetterOrDigit(keyword[^1]);
            if (!joinsLeft && !joinsRight)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first screen that the security fails, or null. A screen whose item the file lacks is passed.</summary>
    public string? Failure(Security security, string? country)
    {
        var known = country is null ? null : Countries.Find(country);
        bool IsElsewhere(string? place) =>
            place is not null && country is not null && !Countries.Code(place).Equals(country, StringComparison.OrdinalIgnoreCase);
        bool IsForeign(string currency) =>
            country is not null
            && currency != commonestCurrency[country]
            && known?.Currencies.Contains(Countries.Currency(currency)) != true;
        return security.Major is not (null or "Y") ? "not the major security"
            : security.Type is not (null or "EQ") ? "not equity"
            : security.Quote is not (null or "P") ? "not the primary quotation"
            : IsElsewhere(security.Home) ? "foreign firm"
            : IsElsewhere(security.Listing) ? "foreign listing"
            : security.Currency is { } quoted && IsForeign(quoted) ? "foreign currency"
            : known is not null && IsElsewhere(security.IsinCountry) && !known.OtherIsinCodes.Contains(security.IsinCountry)
                ? "foreign ISIN"
            : Keywords.Concat(known?.Keywords ?? []).Any(keyword => security.Names.Any(name => HoldsWord(WithoutStatus(name), keyword)))
                ? "keyword in name"
            : null;
    }

    /// <summary>Datastream appends "DEAD - DELIST.01/05/03", whose digits are no part of the name.</summary>
    private static string WithoutStatus(string name) =>
        name.IndexOf("DELIST.", StringComparison.OrdinalIgnoreCase) is > 0 and var at ? name[..at] : name;
}
