using System.Text.Json;
using Momentum.Warehouse;

namespace Momentum.Stages.Factors.Queries;

/// <summary>Refuses, before any work, a query that is not one plain select over the views, or that DuckDB cannot make sense of.</summary>
internal static class QueryCheck
{
    private const long Memory = 128L << 20;

    private static readonly string[] TableFunctions = ["range", "generate_series", "unnest"];

    /// <summary>These are written like columns.</summary>
    private static readonly string[] Clocks = ["current_date", "current_time", "current_timestamp", "localtime", "localtimestamp"];

    private static readonly Lazy<List<string>> UnstableFunctions = new(() =>
    {
        using var database = Database.InMemory();
        return database.List(
            $"select function_name from duckdb_functions() where stability <> 'CONSISTENT' and function_name <> 'error'",
            row => row.Text(0)
        );
    });

    public static void Run(SignalQuery query, QueryViews views)
    {
        using var sandbox = new Sandbox(Memory);
        views.CreateEmpty(sandbox.Session);
        sandbox.Seal();
        using var parsed = JsonDocument.Parse(
            sandbox.Session.List($"select json_serialize_sql({query.Text})::varchar", row => row.Text(0)).Single(),
            new JsonDocumentOptions { MaxDepth = 10_000 }
        );
        RequireOneSelect(query, parsed.RootElement);
        var nodes = Objects(parsed.RootElement).ToList();
        RefuseTableFunctions(query, nodes);
        RefuseChance(query, nodes);
        try
        {
            Define(query, sandbox.Session);
        }
        catch (WarehouseException error)
        {
            throw Failure(query, views, error);
        }
    }

    /// <summary>Makes the query the view <c>signal</c>, and checks its columns.</summary>
    public static void Define(SignalQuery query, Session sandbox)
    {
        sandbox.Execute($"create view signal as {Sql.Raw(query.Text)}");
        var given = sandbox.List($"select lower(column_name) from (describe signal)", row => row.Text(0));
        string[] wanted = ["asset", "month", "value"];
        if (wanted.Except(given).ToList() is { Count: > 0 } missing)
        {
            throw query.Error(
                $"must give the columns asset, month and value, and has no {Words.List(missing, "or")}. "
                    + "Name one with as, as in `avg(ret) as value`."
            );
        }
    }

    public static InputException Failure(SignalQuery query, QueryViews views, WarehouseException error)
    {
        string message = error.Message.Split("\n\nLINE ")[0].ReplaceLineEndings(" ").Trim().TrimEnd('.');
        if (message.StartsWith("Out of Memory", StringComparison.Ordinal))
        {
            return query.Error("needs more memory than the run may use. Raise --memory, or make the query smaller.");
        }

        return query.Error($"failed. {message}. {views.Offer()}");
    }

    private static void RequireOneSelect(SignalQuery query, JsonElement parsed)
    {
        const string Rule = "must be one select over the views monthly, daily and series";
        if (parsed.TryGetProperty("error_message", out var message))
        {
            bool isSyntax = parsed.GetProperty("error_type").GetString() == "parser";
            throw query.Error(isSyntax ? $"is not valid SQL: {message.GetString()}." : $"{Rule}. It cannot write, attach or install.");
        }

        int statements = parsed.GetProperty("statements").GetArrayLength();
        if (statements != 1)
        {
            throw query.Error($"{Rule}, and has {statements} statements.");
        }
    }

    private static void RefuseTableFunctions(SignalQuery query, List<JsonElement> nodes)
    {
        var used = nodes
            .Where(node => Text(node, "type") == "TABLE_FUNCTION")
            .Select(node => Text(node.GetProperty("function"), "function_name"));
        if (used.FirstOrDefault(name => !TableFunctions.Contains(name)) is { } foreign)
        {
            throw query.Error(
                $"reads from {foreign}, and may read only monthly, daily and series. Add other files to the path of the assets."
            );
        }
    }

    private static void RefuseChance(SignalQuery query, List<JsonElement> nodes)
    {
        var used = nodes.Select(node => Text(node, "function_name")).Intersect(UnstableFunctions.Value).ToList();
        used.AddRange(nodes.Select(ColumnName).Intersect(Clocks));
        if (nodes.Any(node => node.TryGetProperty("sample", out var sample) && sample.ValueKind == JsonValueKind.Object))
        {
            used.Add("sample");
        }

        if (used.Count > 0)
        {
            throw query.Error(
                $"uses {used[0]}, so it would give different answers twice. For an arbitrary but fixed order, use hash(asset, month)."
            );
        }
    }

    private static string? ColumnName(JsonElement node) =>
        node.TryGetProperty("column_names", out var names) && names.GetArrayLength() == 1 ? names[0].GetString()?.ToLowerInvariant() : null;

    private static string? Text(JsonElement node, string property) =>
        node.TryGetProperty(property, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    private static IEnumerable<JsonElement> Objects(JsonElement root)
    {
        var pending = new Stack<JsonElement>([root]);
        while (pending.TryPop(out var element))
        {
            if (element.ValueKind == JsonValueKind.Object)
            {
                yield return element;
                element.EnumerateObject().ToList().ForEach(property => pending.Push(property.Value));
            }
            else if (element.ValueKind == JsonValueKind.Array)
            {
                element.EnumerateArray().ToList().ForEach(pending.Push);
            }
        }
    }
}
