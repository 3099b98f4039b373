using System.Text.Json;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Engine.Inspection;

/// <summary>Prints the answer to a query. CSV and JSON are for programs, so they stream and leave text exactly as it is.</summary>
public static class QueryFormats
{
    public static IReadOnlyDictionary<string, Action<QueryResult, TextWriter>> ByName { get; } =
        new Dictionary<string, Action<QueryResult, TextWriter>>
        {
            ["table"] = Table,
            ["csv"] = Csv,
            ["json"] = Json,
        };

    public static void Table(QueryResult result, TextWriter output)
    {
        var rows = result.Rows.Select(row => Array.ConvertAll(row, value => value ?? ""));
        output.Write(PlainFormat.Write([Header(result), .. rows], column => result.Columns[column].Type == ResultType.Number));
    }

    private static string[] Header(QueryResult result) => [.. result.Columns.Select(column => column.Name)];

    private static void Csv(QueryResult result, TextWriter output) => CsvFormat.WriteRows(output, result.Rows.Prepend(Header(result)));

    private static void Json(QueryResult result, TextWriter output)
    {
        string separator = "";
        output.Write('[');
        foreach (string?[] row in result.Rows)
        {
            var members = result.Columns.Zip(row, (column, value) => $"{JsonText(column.Name)}: {JsonValue(value, column.Type)}");
            output.Write($"{separator}\n  {{{string.Join(", ", members)}}}");
            separator = ",";
        }

        output.Write("\n]\n");
    }

    private static string JsonText(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    private static string JsonValue(string? value, ResultType type)
    {
        if (value is null)
        {
            return "null";
        }

        // JSON has no infinity, so one stays the text that DuckDB gives.
        bool isText = type == ResultType.Text || value is "inf" or "-inf" or "nan" or "-nan";
        return isText ? JsonText(value) : value;
    }
}
