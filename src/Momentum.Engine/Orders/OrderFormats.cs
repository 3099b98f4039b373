using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Engine.Orders;

/// <summary>Prints orders for a person, a spreadsheet or a program.</summary>
public static class OrderFormats
{
    private const int TextColumns = 2;

    private static readonly Figure[] Figures =
    [
        new("shares", order => order.Shares, "#,0.######"),
        new("price", order => order.Price, "#,0.00##"),
        new("value", order => order.Value, "N2"),
        new("cost", order => order.Cost, "N2"),
        new("before", order => order.Before, "#,0.######"),
        new("after", order => order.After, "#,0.######"),
        new("weight", order => order.Weight, "0.00%"),
    ];

    private static readonly string[] Header = ["action", "asset", .. Figures.Select(figure => figure.Name)];

    public static IReadOnlyDictionary<string, Action<OrderList, TextWriter>> ByName { get; } =
        new Dictionary<string, Action<OrderList, TextWriter>>
        {
            ["table"] = Table,
            ["csv"] = Csv,
            ["json"] = Json,
        };

    /// <summary>The totals in one sentence, for a format that has no place for them.</summary>
    public static string Summary(OrderList list) =>
        $"Orders for {list.Month}: the expected cost is {Money(list.Cost)}, and the cash left is {Money(list.CashLeft)}.";

    private static void Table(OrderList list, TextWriter output)
    {
        string currency = list.Currency is null ? "" : $", in {list.Currency}";
        output.Write(PlainFormat.Safe($"Orders for {list.Strategy} in {list.Month}, at the last prices of {list.Month - 1}{currency}") + "\n\n");
        if (list.Orders.Count > 0)
        {
            output.Write(PlainFormat.Write([Header, .. list.Orders.Select(Shown)], column => column >= TextColumns) + "\n");
        }

        if (list.Orders.All(order => order.Weight is null or 0))
        {
            output.Write("The strategy holds only cash in this month.\n\n");
        }

        string cashLeft = list.ShortValue > 0 ? "Cash left, with the proceeds of short sales" : "Cash left";
        string[][] totals =
        [
            ["Capital", Money(list.Capital)],
            ["Cash before", Money(list.CashBefore)],
            ["Long positions after", Money(list.LongValue)],
            ["Short positions after", Money(list.ShortValue)],
            ["Expected cost", Money(list.Cost)],
            [cashLeft, Money(list.CashLeft)],
        ];
        foreach (string[] row in PlainFormat.Align(totals, column => column == 1))
        {
            output.Write($"{row[0]}  {row[1]}\n");
        }
    }

    private static string[] Shown(Order order) =>
        [order.Action.Word(), order.Asset, .. Figures.Select(figure => figure.Of(order)?.ToString(figure.Format, CultureInfo.InvariantCulture) ?? "")];

    private static void Csv(OrderList list, TextWriter output) => CsvFormat.WriteRows(output, list.Orders.Select(Fields).Prepend(Header));

    private static string?[] Fields(Order order) =>
        [order.Action.Word(), CsvFormat.Text(order.Asset), .. Figures.Select(figure => Plain(figure.Of(order))?.ToString(CultureInfo.InvariantCulture))];

    private static void Json(OrderList list, TextWriter output)
    {
        var whole = new JsonObject
        {
            ["strategy"] = list.Strategy,
            ["month"] = $"{list.Month}",
            ["currency"] = list.Currency,
            ["capital"] = Plain(list.Capital),
            ["cash_before"] = Plain(list.CashBefore),
            ["long_value"] = Plain(list.LongValue),
            ["short_value"] = Plain(list.ShortValue),
            ["cost"] = Plain(list.Cost),
            ["cash_left"] = Plain(list.CashLeft),
            ["orders"] = new JsonArray([.. list.Orders.Select(JsonOf)]),
            ["warnings"] = new JsonArray([.. list.Warnings.Select(warning => JsonValue.Create(warning))]),
        };
        output.Write(whole.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }) + "\n");
    }

    private static JsonObject JsonOf(Order order)
    {
        var fields = new JsonObject { ["action"] = order.Action.Word(), ["asset"] = order.Asset };
        foreach (var figure in Figures)
        {
            fields[figure.Name] = Plain(figure.Of(order));
        }

        return fields;
    }

    private static string Money(decimal amount) => amount.ToString("N2", CultureInfo.InvariantCulture);

    /// <summary>To eight decimals, without the trailing zeros that a decimal remembers.</summary>
    private static decimal? Plain(decimal? number) =>
        number is { } known ? decimal.Parse(known.ToString("0.########", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : null;

    private sealed record Figure(string Name, Func<Order, decimal?> Of, string Format);
}
