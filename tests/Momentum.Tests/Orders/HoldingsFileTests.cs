using System.Text;
using Momentum.Engine.Orders;

namespace Momentum.Tests.Orders;

public sealed class HoldingsFileTests : IDisposable
{
    private readonly Project project = new();
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("asset,shares\nAAA,1200\nBRK-B,-5\n", null)]
    [InlineData("Ticker\tQty #\naaa\t1 200\nBRK/B\t(5)\n", "took BRK/B for the study's BRK-B")]
    [InlineData("Symbol;Stück;Kurs\nAAA;1.200;12,50\nBRK-B;−5;3,10\n", null)]
    [InlineData("Symbol,Side,Quantity\nAAA,Long,1000\nAAA,Long,200\nBRK-B,Short,5\n", "added up the several lines of AAA")]
    [InlineData(
        "\"Positions for account 1 as of 2000/03/01\",,\n,,\nSymbol,Description,Qty (Quantity)\nAAA,\"A, Inc.\",\"1,200\"\nBRK.B,B,-5\n"
            + "Cash & Cash Investments,--,--\nAccount Total,--,1195\n",
        "line 1 (outside the table of holdings), line 6 (\"Cash & Cash Investments\"), line 7 (\"Account Total\")"
    )]
    [InlineData(
        "Account Number,Symbol,Quantity,Value\n1,MONEY**,,$9.00,\n1,AAA,1200,$5.00,\n1,BRK-B,-5,-$1.00,\n\n\"For your own use, only\"\n",
        "line 2 (\"MONEY**\"), line 6 (\"For your own use, only\")"
    )]
    [InlineData(
        "Account,Symbol,Shares\n1,AAA,1200\n1,BRK-B,-5\n\nAccount,Trade Date,Symbol,Shares\n1,2000-01-05,AAA,50\n",
        "lines 5 to 6 (outside the table of holdings)"
    )]
    [InlineData(
        "Open Positions,Header,DataDiscriminator,Symbol,Quantity\nOpen Positions,Data,Summary,AAA,1200\nOpen Positions,Data,Lot,AAA,700\n"
            + "Open Positions,Data,Summary,BRK B,-5\nFees,Header,Kind,Of,Amount\nFees,Data,Loan,AAA,3\n"
            + "Trades,Header,DataDiscriminator,Symbol,Quantity\nTrades,Data,Order,AAA,9\n",
        "line 3 (lots and totals), lines 5 to 8"
    )]
    public void BrokersLayouts_GiveTheSameHoldings_AndNameWhatTheyPassOver(string text, string warning)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            Assert.Equal(new Dictionary<string, decimal> { ["AAA"] = 1200, ["BRK-B"] = -5 }, Read(text, encoding));
        }

        Assert.Equal(warning is null, warnings.Count == 0);
        Assert.Contains(warning ?? "", string.Join('\n', warnings));
    }

    [Theory]
    [InlineData("AAA,10\n", "header such as Symbol,Quantity")]
    [InlineData("", "header such as Symbol,Quantity")]
    [InlineData("Action,Symbol,Quantity\nBuy,AAA,10\n", "lists trades")]
    [InlineData("Symbol,Quantity\nAAA,ten\n", "line 2: \"ten\" is not a number of shares of AAA")]
    [InlineData("Symbol,Quantity\nAAA,\n", "is not a number of shares of AAA")]
    [InlineData("Symbol,Quantity\nAAA,50%\n", "is not a number of shares of AAA")]
    [InlineData("Symbol,Quantity\nAAA,1e30\n", "is not a number of shares of AAA")]
    [InlineData("Symbol,Quantity\nAAA,1,200\n", "more cells than the header")]
    [InlineData("Symbol;Quantity\nAAA;1.200\n", "could be 1.2 or 1200 shares")]
    [InlineData("Symbol,Quantity,Side\nAAA,5,Sell\n", "Write long or short")]
    [InlineData("Symbol,Quantity,Name\nZZZ,5,\"Z\nAAA,5,A\n", "quote is not closed")]
    public void AFileThatCouldBeMisread_IsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void AnUnknownSymbol_IsKept_AndAVendorsSuffixIsNoticed()
    {
        Assert.Equal(3, Read("Symbol,Quantity\nSPY,3\n")["SPY"]);
        var symbols = new Symbols(["spy.us", "qqq.us"]);
        Assert.Null(symbols.Match("SPY"));
        Assert.Equal("spy.us", symbols.Resembling("SPY"));
        Assert.Null(symbols.Resembling("IWM.US"));
    }

    public void Dispose() => project.Dispose();

    private Dictionary<string, decimal> Read(string text, Encoding encoding = null) =>
        HoldingsFile.Read(project.Write("held.csv", text, encoding).PathOf("held.csv"), new Symbols(["AAA", "BRK-B"]), warnings.Add);
}
