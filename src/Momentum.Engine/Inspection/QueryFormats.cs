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

    public static void Table(QueryResult result, TextWriter output) =>
        output.Write(
            PlainFormat.Write(
                [
                    [.. result.Columns.Select(column => column.Name)],
                    .. result.Rows.Select(row => Array.ConvertAll(row, value => value ?? "")),
                ],
                column => result.Columns[column].Type == ResultType.Number
            )
        );

    private static void Csv(QueryResult result, TextWriter output)
    {
        foreach (string?[] row in result.Rows.Prepend([.. result.Columns.Select(column => column.Name)]))
        {
            output.Write(string.Join(',', row.Select(value => value is "" ? "\"\"" : CsvFormat.Quote(value ?? ""))) + "\n");
        }
    }

    private static void Json(QueryResult result, TextWriter output)
    {
        static string Text(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

        // JSON has no infinity, so one stays the text that DuckDB gives.
        static string Value(string? value, ResultType type) =>
            value is null ? "null"
            : type == ResultType.Text || value is "inf" or "-inf" or "nan" or "-nan" ? Text(value)
            : value;
        string separator = "";
        output.Write('[');
        foreach (string?[] row in result.Rows)
        {
            output.Write(
                $"{separator}\n  {{{string.Join(", ", result.Columns.Select((column, index) => $"{Text(column.Name)}: {Value(row[index], column.Type)}"))}}}"
            );
            separator = ",";
        }

        output.Write("\n]\n");
    }
}
