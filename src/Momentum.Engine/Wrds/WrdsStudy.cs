using System.Text;

namespace Momentum.Engine.Wrds;

/// <summary>The study beside a download. Its first line holds a hash of the rest, which tells whether the user has edited it.</summary>
internal static class WrdsStudy
{
    private const string FileName = "momentum.toml";

    /// <summary>Writes the study for the tables that the folder holds, unless the user has one there. Returns its path.</summary>
    public static string Write(string folder, List<WrdsTable> present, Action<string> warn)
    {
        if (!present.Contains(WrdsTable.Monthly) && !present.Contains(WrdsTable.Daily))
        {
            throw new IOException($"no returns could be fetched, so no study was written. See the warning on {WrdsTable.Monthly.Name}.");
        }

        var tables = Usable(present, warn);
        string path = Path.Combine(folder, FileName);
        string? existing = File.Exists(path) ? File.ReadAllText(path) : null;
        if (existing is not null && !IsAsWritten(existing))
        {
            WarnOfUnreadTables(path, existing, tables, warn);
            return path;
        }

        string text = Signed(Body(tables));
        if (text != existing)
        {
            AtomicFile.Write(path, file => file.Write(Encoding.UTF8.GetBytes(text)));
        }

        return path;
    }

    /// <summary>Accounts and links are of use only together.</summary>
    private static List<WrdsTable> Usable(List<WrdsTable> present, Action<string> warn)
    {
        WrdsTable[] pair = [WrdsTable.Accounts, WrdsTable.Links];
        if (pair.All(present.Contains))
        {
            return present;
        }

        warn($"Value, profitability and investment factors cannot be built without both {pair[0].Name} and {pair[1].Name}.");
        return [.. present.Except(pair)];
    }

    private static void WarnOfUnreadTables(string path, string study, List<WrdsTable> tables, Action<string> warn)
    {
        var unread = tables.Where(table => !study.Contains(table.Name, StringComparison.Ordinal)).Select(QuotedPath).ToList();
        if (unread.Count > 0)
        {
            string paths = string.Join(", ", unread);
            warn($"{path} is yours, and is left as it is. To read all that was fetched, add to its assets' path: {paths}");
        }
    }

    private static bool IsAsWritten(string study) => study == Signed(study[(study.IndexOf('\n') + 1)..]);

    private static string Signed(string body) =>
        $"# Written by momentum fetch wrds, which leaves it alone once you edit it. ({Hash.Of(body)[..12]})\n{body}";

    private static string QuotedPath(WrdsTable table) => $"\"{table.Name}/*.parquet\"";

    private static string Body(List<WrdsTable> tables)
    {
        string paths = string.Join('\n', tables.Select(table => $"  {QuotedPath(table)},  # {table.Contents}"));
        return $"""
            # papers = ["hanauer-2019"]  # a paper's tables; most need the returns that --daily fetches

            [[assets]]
            name = "crsp"
            path = [
            {paths}
            ]

            # The risk-free rate is zero until a series supplies it, as Kenneth French's factors do.
            # [series.ff]
            # path = "F-F_Research_Data_Factors_CSV.zip"

            [universe]
            share_codes = [10, 11]  # US common shares
            exchanges = ["NYSE", "AMEX", "NASDAQ"]

            # Rank on the return of 11 months, skip 1, and hold the top tenth against the bottom tenth.
            [strategy.mom]
            formation = 11
            skip = 1
            holding = 1
            groups = 10
            weights = "value"

            """.ReplaceLineEndings("\n");
    }
}
