using System.Globalization;
using System.Text.RegularExpressions;
using Cocona;
using Momentum.Cli.Terminal;
using Momentum.Engine.Orders;

namespace Momentum.Cli;

/// <summary>The command that turns next month's portfolio into trades.</summary>
internal sealed partial class OrdersCommands
{
    [Command(Description = "List the whole shares to buy and sell for the coming month. Exits 1 if the results are not fit to trade on")]
    public void Orders(
        [Argument(Description = "The strategy")] string strategy,
        [Option(Description = "The account's value: its cash, plus the present holdings that the strategy knows")] string capital,
        [Option(Description = "The broker's export of present holdings. By default the account is all cash")] string? holdings = null,
        [Option(Description = Arguments.DatabaseHelp)] string db = Arguments.DefaultDatabase,
        [Option(Description = "table, csv or json")] string format = "table",
        [Option(Description = "Allow a portfolio for a month that is over")] bool allowPast = false
    ) =>
        Exit.With(() =>
        {
            var write = Arguments.Format(format, OrderFormats.ByName);
            var today = DateOnly.FromDateTime(DateTime.Today);
            var request = new OrderRequest(strategy, Amount(capital), today) { HoldingsFile = holdings, AllowsPast = allowPast };
            try
            {
                var list = OrderPlanner.Plan(db, request);
                Messages.Warnings(list.Warnings);
                write(list, Console.Out);
                if (format == "csv")
                {
                    Messages.Progress(OrderFormats.Summary(list));
                }

                return Exit.Success;
            }
            catch (UnsafeOrdersException refusal)
            {
                Messages.Error(refusal.Where, refusal.Problem);
                return Exit.CheckFailed;
            }
        });

    private static decimal Amount(string text)
    {
        decimal amount = PlainAmount().IsMatch(text) ? decimal.Parse(text, CultureInfo.InvariantCulture) : 0;
        if (amount == 0)
        {
            throw new InputException(
                "--capital",
                $"\"{text}\" is not an amount above zero. Write it without separators, as 25000 or 25000.50."
            );
        }

        return amount;
    }

    /// <summary>With at most two decimals, since 25.000 is twenty-five thousand in much of the world.</summary>
    [GeneratedRegex(@"^[0-9]{1,15}(\.[0-9]{1,2})?$")]
    private static partial Regex PlainAmount();
}
