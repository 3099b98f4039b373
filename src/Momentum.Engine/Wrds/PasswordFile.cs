using System.Text;

namespace Momentum.Engine.Wrds;

/// <summary>
/// PostgreSQL's password file: lines of host:port:database:user:password, where * matches anything. Npgsql reads it
/// too, but cannot take the user's name from it, and finds a password missing only once it has connected.
/// </summary>
internal static class PasswordFile
{
    private const int FieldCount = 5;
    private const string Anything = "*";

    public static string UsualPath =>
        OperatingSystem.IsWindows()
            ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "postgresql", "pgpass.conf")
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".pgpass");

    /// <summary>The first line that fits. With no user given, that is the first one which names a user.</summary>
    public static (string User, string Password)? Find(
        string path,
        string host,
        int port,
        string database,
        string? user,
        Action<string> warn
    )
    {
        if (!File.Exists(path))
        {
            return null;
        }

        if (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) != 0)
        {
            warn($"{path}: other users can read this password file. Run chmod 600 on it.");
        }

        foreach (string line in File.ReadLines(path))
        {
            var fields = Split(line);
            if (line.StartsWith('#') || fields.Count < FieldCount || fields[4].Length == 0)
            {
                continue;
            }

            bool fitsServer = Fits(fields[0], host) && Fits(fields[1], $"{port}") && Fits(fields[2], database);
            bool fitsUser = user is null ? fields[3] != Anything : Fits(fields[3], user);
            if (fitsServer && fitsUser)
            {
                return (user ?? fields[3], fields[4]);
            }
        }

        return null;
    }

    private static bool Fits(string field, string value) => field == Anything || field == value;

    /// <summary>Splits at colons. A backslash makes the next character plain text.</summary>
    private static List<string> Split(string line)
    {
        var fields = new List<string>();
        var field = new StringBuilder();
        for (int i = 0; i < line.Length; i++)
        {
            if (line[i] == ':')
            {
                fields.Add(field.ToString());
                field.Clear();
                continue;
            }

            if (line[i] == '\\' && i + 1 < line.Length)
            {
                i++;
            }

            field.Append(line[i]);
        }

        fields.Add(field.ToString());
        return fields;
    }
}
