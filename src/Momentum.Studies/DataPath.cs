namespace Momentum.Studies;

/// <summary>A file, folder, glob or address, as the study gives it. It prints without the secrets that an address may hold.</summary>
/// <param name="Text">As written, secrets and all. Only what opens it may use this.</param>
public sealed record DataPath(string Text)
{
    private const string Hidden = "***";

    /// <summary>Query keys that only say which data are wanted. The value of any other may be a key, and is hidden.</summary>
    private static readonly HashSet<string> PlainKeys = new(
        """
        s symbol symbols ticker tickers id series series_id function dataset file name format fmt datatype outputsize events
        i interval freq frequency period period1 period2 d1 d2 from to start end start_date end_date startdate enddate cosd coed
        """.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
        StringComparer.OrdinalIgnoreCase
    );

    public bool IsAddress => Text.Contains("://", StringComparison.Ordinal);

    /// <summary>Hides this address's secrets in other text, such as a server's reply that repeats them.</summary>
    public string Scrub(string text)
    {
        var (_, login, _, query) = Split();
        var secrets = query.Where(IsSecret).Select(pair => pair[(pair.IndexOf('=') + 1)..]).Concat(login.Split(':'));
        foreach (string secret in secrets.Where(secret => secret.Length > 3))
        {
            text = text.Replace(secret, Hidden, StringComparison.OrdinalIgnoreCase);
            text = text.Replace(Uri.UnescapeDataString(secret), Hidden, StringComparison.OrdinalIgnoreCase);
        }

        return text;
    }

    public override string ToString()
    {
        if (!IsAddress)
        {
            return Text;
        }

        var (scheme, _, location, query) = Split();
        var shown = query.Select(pair => IsSecret(pair) ? pair[..(pair.IndexOf('=') + 1)] + Hidden : pair);
        return query.Length == 0 ? scheme + location : $"{scheme}{location}?{string.Join('&', shown)}";
    }

    private static bool IsSecret(string pair) => !pair.Contains('=') || !PlainKeys.Contains(pair[..pair.IndexOf('=')]);

    /// <summary>By hand, since an address that <see cref="Uri"/> refuses is shown in an error too.</summary>
    private (string Scheme, string Login, string Location, string[] Query) Split()
    {
        int start = Text.IndexOf("://", StringComparison.Ordinal) + "://".Length;
        string[] halves = Text[start..].Split('?', 2);
        int at = halves[0].LastIndexOf('@');
        bool hasLogin = at >= 0 && (!halves[0][..at].Contains('/') || halves[0][..at].Contains(':'));
        string login = hasLogin ? halves[0][..at] : "";
        string location = hasLogin ? halves[0][(at + 1)..] : halves[0];
        string[] query = halves.Length > 1 ? halves[1].Split('#')[0].Split('&', ';') : [];
        return (Text[..start], login, location.Split('#')[0], query);
    }
}
