using System.Net.Sockets;
using Npgsql;

namespace Momentum.Engine.Wrds;

/// <summary>The one connection of a download. Its failures are worded here, and never carry the password.</summary>
internal sealed class WrdsServer(WrdsLogin login, CancellationToken cancellation) : IDisposable
{
    private readonly NpgsqlConnection connection = new(login.Settings().ConnectionString);

    // Only Npgsql's asynchronous calls can be cancelled. There is nothing to do meanwhile, so these three wait for them.
    public void Connect() => ConnectAsync().GetAwaiter().GetResult();

    /// <summary>The parts that the table has from this day on, oldest first, found without downloading a row.</summary>
    /// <exception cref="TableRefusedException">The subscription or the server lacks the table.</exception>
    public List<TablePart> ListParts(WrdsTable table, DateOnly start) => ListPartsAsync(table, start).GetAwaiter().GetResult();

    /// <summary>Streams a part's rows into a file, as CSV with no header.</summary>
    public void Download(WrdsTable table, TablePart part, string path) => DownloadAsync(table, part, path).GetAwaiter().GetResult();

    public void Dispose() => connection.Dispose();

    private async Task ConnectAsync()
    {
        try
        {
            await connection.OpenAsync(cancellation);

            // Rows travel as text, so the server's own defaults must not shorten a number or reorder a date.
            await using var command = new NpgsqlCommand("set datestyle = 'ISO'; set extra_float_digits = 3", connection);
            await command.ExecuteNonQueryAsync(cancellation);
        }
        catch (PostgresException error) when (error.SqlState.StartsWith("28", StringComparison.Ordinal))
        {
            throw new InputException(
                login.Address,
                $"the login was refused ({Cause(error)}). Check the user name and password, and approve the prompt on your phone."
            );
        }
        catch (PostgresException error)
        {
            throw new IOException(
                $"{login.Address} turned the connection down ({Cause(error)}). Check PGDATABASE if it is set, "
                    + "and close your other WRDS sessions."
            );
        }
        catch (Exception error) when (error is NpgsqlException or SocketException or TimeoutException or ArgumentException)
        {
            throw new IOException(
                $"no TLS connection could be made to {login.Address} ({Cause(error)}). Check your network, and PGHOST and PGPORT "
                    + "if they are set. If your phone asked, approve it sooner."
            );
        }
    }

    private async Task<List<TablePart>> ListPartsAsync(WrdsTable table, DateOnly start)
    {
        string year = table.DateColumn is null ? "null::int4" : $"extract(year from {table.DateColumn})::int4";
        string query = $"""
            select {year}, count(*), sum(hashtextextended(wanted::text, 0))::text
            from ({table.Query(start, DateOnly.MaxValue)}) as wanted
            group by 1
            order by 1
            """;
        try
        {
            await using var command = new NpgsqlCommand(query, connection);
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            var parts = new List<TablePart>();
            while (await reader.ReadAsync(cancellation))
            {
                parts.Add(new TablePart(reader.GetFieldValue<int?>(0), start, reader.GetInt64(1), reader.GetString(2)));
            }

            return parts;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            throw new TableRefusedException($"your subscription does not cover it ({Cause(error)}). Ask your WRDS representative for it");
        }
        catch (PostgresException error) when (IsNotAsExpected(error))
        {
            throw new TableRefusedException($"the server lacks it or one of its columns ({Cause(error)}). Export it from WRDS's website");
        }
        catch (NpgsqlException error)
        {
            throw Interrupted(table, error);
        }
    }

    private async Task DownloadAsync(WrdsTable table, TablePart part, string path)
    {
        string command = $"copy ({table.Query(part.FirstDay, part.LastDay)}) to stdout (format csv)";
        try
        {
            await using var file = new StreamWriter(path);
            using var rows = await connection.BeginTextExportAsync(command, cancellation);
            var buffer = new char[1 << 16];
            int length = await rows.ReadAsync(buffer, cancellation);
            while (length > 0)
            {
                file.Write(buffer, 0, length);
                length = await rows.ReadAsync(buffer, cancellation);
            }
        }
        catch (NpgsqlException error)
        {
            throw Interrupted(table, error);
        }
    }

    private static bool IsNotAsExpected(PostgresException error) =>
        error.SqlState is PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.UndefinedColumn or PostgresErrorCodes.InvalidSchemaName;

    private IOException Interrupted(WrdsTable table, NpgsqlException error) =>
        new($"the download of {table.Name} broke off ({Cause(error)}). Finished files are kept; give the same command again to carry on.");

    private string Cause(Exception error)
    {
        string text = error is PostgresException refusal ? refusal.MessageText : error.GetBaseException().Message;
        return login.WithoutPassword(text).TrimEnd('.');
    }
}

/// <summary>One table cannot be had, while the connection is still good for the others.</summary>
internal sealed class TableRefusedException(string reason) : Exception(reason);
