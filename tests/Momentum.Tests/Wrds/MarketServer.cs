using Momentum.Engine.Synthetic;
using Momentum.Warehouse.Storage;
using Npgsql;

namespace Momentum.Tests.Wrds;

internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = MarketServer.SkipReason;
}

/// <summary>The US stocks of a synthetic market, twice over: in WRDS's tables on a local PostgreSQL, and as one plain CSV file.</summary>
public sealed class MarketServer : IDisposable
{
    public const string Loopback = "127.0.0.1";

    /// <summary>It has what a password file and a connection string must each escape.</summary>
    public const string Password = @"s3cr:et;'\=word";

    private const string Variable = "MOMENTUM_TEST_POSTGRES";

    private static readonly string Address = Environment.GetEnvironmentVariable(Variable);
    private static readonly string[] Tables = ["crsp.msf_v2", "crsp.dsf_v2", "crsp.stkdelists", "comp.funda", "crsp.ccmxpf_lnkhist"];

    private readonly Project files = new();
    private readonly List<string> databases = [];

    public MarketServer()
    {
        if (SkipReason is not null)
        {
            return;
        }

        SyntheticMarket.Write(files.PathOf("market"), new MarketSettings { Assets = 200, Years = 5 });
        Execute("postgres", $"create role {User} login password {Sql.Literal(Password)}");
        Execute("postgres", $"create database {User}");
        databases.Add(User);
        Execute(User, Script("schema.sql"));
        Fill();
        Execute(User, $"grant usage on schema crsp, comp to {User}; grant select on all tables in schema crsp, comp to {User}");
    }

    public static string SkipReason =>
        string.IsNullOrEmpty(Address) ? $"Set {Variable} to a PostgreSQL on loopback with TLS, as .ci/postgres does." : null;

    public static int Port => new NpgsqlConnectionStringBuilder(Address).Port;

    /// <summary>The subscriber, and also the name of the database that the tests copy.</summary>
    public string User { get; } = $"wrds_{Guid.NewGuid():N}";

    public string PlainCsv => files.PathOf("plain.csv");

    /// <summary>Runs statements as the server's administrator.</summary>
    public static void Execute(string database, string sql)
    {
        using var connection = Connect(database);
        using var command = new NpgsqlCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    /// <summary>A copy of the market, for one test to change.</summary>
    public string NewDatabase()
    {
        string name = $"{User}_{databases.Count}";
        Execute("postgres", $"create database {name} template {User}");
        databases.Add(name);
        return name;
    }

    public void Dispose()
    {
        files.Dispose();
        foreach (string database in databases)
        {
            Execute("postgres", $"drop database {database} with (force)");
        }

        if (SkipReason is null)
        {
            Execute("postgres", $"drop role {User}");
        }
    }

    private static NpgsqlConnection Connect(string database)
    {
        var settings = new NpgsqlConnectionStringBuilder(Address)
        {
            Host = Loopback,
            Database = database,
            Pooling = false,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        var connection = new NpgsqlConnection(settings.ConnectionString);
        connection.Open();
        return connection;
    }

    private static string Script(string name) => File.ReadAllText(Path.Combine(Tool.Repository, "tests", "fixtures", "wrds", name));

    private void Fill()
    {
        using var duckDb = Database.InMemory();
        using var session = duckDb.Connect();
        session.Execute($"create table firms as from read_csv({files.PathOf("market/stocks/firms.csv")})");
        session.Execute($"create table prices as from read_csv({files.PathOf("market/stocks/prices.csv")})");
        session.Execute(Sql.Raw(Script("market.sql")));
        session.Execute($"copy plain to {PlainCsv}");

        using var postgres = Connect(User);
        foreach (string table in Tables)
        {
            session.Execute($"copy {Sql.Raw(table)} to {files.PathOf("rows.csv")}");
            string header = File.ReadLines(files.PathOf("rows.csv")).First();
            using var rows = postgres.BeginTextImport($"copy {table} ({header}) from stdin (format csv, header)");
            rows.Write(files.Read("rows.csv"));
        }
    }
}
