using System.Globalization;
using Npgsql;

namespace Momentum.Engine.Wrds;

/// <summary>Where to connect and as whom. It is not a record, because a record would print its password.</summary>
public sealed class WrdsLogin
{
    /// <summary>Long enough to find a phone and approve the login.</summary>
    internal const int ConnectMinutes = 3;

    private const string DefaultHost = "wrds-pgdata.wharton.upenn.edu";
    private const int DefaultPort = 9737;
    private const string DefaultDatabase = "wrds";

    private readonly string password;

    private WrdsLogin(string host, int port, string database, string user, string password)
    {
        Host = host;
        Port = port;
        Database = database;
        User = user;
        this.password = password;
    }

    public string Host { get; }

    public int Port { get; }

    public string Database { get; }

    public string User { get; }

    public string Address => $"{Host}:{Port}";

    /// <summary>Reads the variables, and the password file for what they leave out. It connects to nothing.</summary>
    /// <param name="environment">Gives a variable's value, or null.</param>
    /// <param name="warn">Hears of a password file that others can read.</param>
    public static WrdsLogin From(Func<string, string?> environment, Action<string> warn)
    {
        string host = Variable("PGHOST") ?? DefaultHost;
        int port = ParsePort(Variable("PGPORT"));
        string database = Variable("PGDATABASE") ?? DefaultDatabase;
        string? user = Variable("WRDS_USER") ?? Variable("PGUSER");
        string? password = Variable("WRDS_PASSWORD") ?? Variable("PGPASSWORD");
        string file = Variable("PGPASSFILE") ?? PasswordFile.UsualPath;
        if (user is null || password is null)
        {
            var line = PasswordFile.Find(file, host, port, database, user, warn);
            user ??= line?.User;
            password ??= line?.Password;
        }

        if (user is null || password is null)
        {
            string missing = user is null ? "no user name was found" : $"no password was found for {user}";
            throw new InputException(
                "fetch",
                $"{missing}. Set WRDS_USER and WRDS_PASSWORD, or put the line {host}:{port}:{database}:USER:PASSWORD in {file}."
            );
        }

        return new WrdsLogin(host, port, database, user, password);

        string? Variable(string name)
        {
            string? value = environment(name);
            return string.IsNullOrEmpty(value) ? null : value;
        }
    }

    public override string ToString() => $"{Address} as {User}";

    internal NpgsqlConnectionStringBuilder Settings() =>
        new()
        {
            Host = Host,
            Port = Port,
            Database = Database,
            Username = User,
            Password = password,
            ApplicationName = "momentum",
            SslMode = SslMode.Require,

            // Otherwise Kerberos is tried first, and could take the place of TLS.
            GssEncryptionMode = GssEncryptionMode.Disable,

            // Each new connection can ring the user's phone again.
            Pooling = false,
            Timeout = 60 * ConnectMinutes,

            // A scan of the daily table is silent for minutes, and a router drops a connection that looks idle.
            CommandTimeout = 0,
            TcpKeepAlive = true,
            TcpKeepAliveTime = 60,
            TcpKeepAliveInterval = 15,
        };

    /// <summary>Text from the server or the driver, made safe to show.</summary>
    internal string WithoutPassword(string text) => text.Replace(password, "***", StringComparison.Ordinal);

    private static int ParsePort(string? text)
    {
        if (text is null)
        {
            return DefaultPort;
        }

        if (!ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort port) || port == 0)
        {
            throw new InputException("PGPORT", $"this is not a port. Give a number from 1 to 65535, or unset it to use {DefaultPort}.");
        }

        return port;
    }
}
