using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using Momentum.Readers.Cells;
using Momentum.Readers.Formats;
using static Momentum.Tests.Ingest.Ingested;

namespace Momentum.Tests.Ingest;

/// <summary>In every layout here, OAK gains 10% in February 2022 and YEW loses 5%.</summary>
public class LayoutTests
{
    private static readonly string[] Expected = ["OAK 2022-02 0.1", "YEW 2022-02 -0.05"];

    public static TheoryData<string, string> Tables =>
        new()
        {
            { "row counter", "No,Date,OAK,YEW\n1,2022-01-31,10,20\n2,2022-02-28,11,19\n" },
            { "calendar columns", "Date,Year,OAK,YEW\n2022-01-31,2022,10,20\n2022-02-28,2022,11,19\n" },
            { "R's row names", "\"Date\",\"OAK\",\"YEW\"\n\"1\",\"2022-01-31\",10,20\n\"2\",\"2022-02-28\",11,19\n" },
            { "spaces", "OAK   YEW\n2022-01-31   10  20\n2022-02-28   11  19\n" },
            { "rows of labels", "Date,OAK,YEW\nName,Oak plc,Yew plc\nUnit,GBP,GBP\n2022-01-31,10,20\n2022-02-28,11,19\n" },
            { "footer", "Date,OAK,YEW\n2022-01-31,10,20\n2022-02-28,11,19\nAverage,10.5,19.5\n\nSource: an exchange, as of March\n" },
            { "remarks", "Date,OAK,Note,YEW\n2022-01-31,10,,20\n2022-02-28,11,ex dividend,19\n" },
            { "seconds", "time,OAK,YEW\n1643587200,10,20\n1646006400,11,19\n" },
            { "nanoseconds", "time,OAK,YEW\n1643587200000000000,10,20\n1646006400000000000,11,19\n" },
            { "short months", "Month,OAK,YEW\nJan-22,10,20\nFeb-22,11,19\n" },
            { "Japanese dates", "日付,OAK,YEW\n2022年1月31日,10,20\n2022年2月28日,11,19\n" },
            { "year and month", "Year,Month,OAK,YEW\n2022,January,10,20\n2022,February,11,19\n" },
            { "year, month and day", "firm,year,month,day,ret\nOAK,2022,2,28,0.1\nYEW,2022,2,28,-0.05\n" },
            { "dates across", "Prices\nName,Sector,31/01/2022,28/02/2022\nOAK,Wood,10,11\nYEW,Wood,20,19\nAll in pounds\n" },
            { "Datastream across", "Name,Code,2022-01-31,2022-02-28\nOak,DPL#(OAK(RI)),10,11\nYew,\"DPL#(YEW(RI),4)\",20,19\n" },
            { "unknown names", "Holding,As of,Close\nOAK,2022-01-31,10\nOAK,2022-02-28,11\nYEW,2022-01-31,20\nYEW,2022-02-28,19\n" },
            { "no labels over fields", ",Close,Close,Open,Open\n,OAK,YEW,OAK,YEW\nDate,,,,\n2022-01-31,10,20,1,1\n2022-02-28,11,19,1,1\n" },
            { "fields before tickers", "Date,Open_OAK,Close_OAK,Open_YEW,Close_YEW\n2022-01-31,1,10,1,20\n2022-02-28,1,11,1,19\n" },
            { "Chinese", "日期,股票代码,开盘,收盘\n2022-01-31,OAK,1,10\n2022-01-31,YEW,1,20\n2022-02-28,OAK,1,11\n2022-02-28,YEW,1,19\n" },
        };

    [Theory]
    [MemberData(nameof(Tables))]
    public void Table_OfAnyShape_GivesTheSameReturns(string name, string text) =>
        Assert.Equal(Expected, From("", ($"{name}.csv", text)).Returns);

    [Theory]
    [InlineData(936, "日期,开盘价,最高价,最低价,收盘价,成交量")]
    [InlineData(950, "日期,開盤價,最高價,最低價,收盤價,成交股數")]
    [InlineData(932, "日付,始値,高値,安値,終値,出来高")]
    [InlineData(949, "일자,시가,고가,저가,종가,거래량")]
    [InlineData(1250, "Data,Otwarcie,Najwyższy,Najniższy,Zamknięcie,Wolumen")]
    [InlineData(1252, "Date,Ouverture,Plus haut,Plus bas,Clôture,Volume")]
    [InlineData(1252, "Fecha,Apertura,Máximo,Mínimo,Último,Volumen")]
    public void Bars_InALegacyCodePage_AreKnownByTheirNames(int codePage, string header)
    {
        using var project = new Project("[[assets]]\npath = 'OAK.csv'");
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage);
        project.Write("OAK.csv", $"{header}\n2022-01-31,1,30,1,10,500\n2022-02-28,2,40,2,11,900\n", encoding);
        var read = From(project);
        Assert.Equal([Expected[0]], read.Returns);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void Names_InAnUnknownCodePage_WarnUntilTheEncodingIsSet()
    {
        using var project = new Project(Project.Assets);
        project.Write("prices.csv", "date,Газпром\n2022-01-31,10\n2022-02-28,11\n", CodePagesEncodingProvider.Instance.GetEncoding(1251));
        Assert.Contains("encoding = ", Assert.Single(From(project).Warnings));
        Assert.Equal(["Газпром 2022-02 0.1"], From(project.Write("study.toml", Project.Assets + "encoding = 'cp1251'")).Returns);
    }

    [Theory]
    [InlineData("Tarih,Açılış,Yüksek,Düşük,Kapanış,Hacim\n")]
    [InlineData("")]
    public void Bars_WithUnknownNamesOrNone_AreOneAssetAndWarnOnce(string header)
    {
        var read = From("", ("OAK.csv", header + Bars(10, 11, "{0},{1},{2},{3}")), ("YEW.csv", header + Bars(20, 19, "{0},{1},{2},{3}")));
        Assert.Equal(Expected, read.Returns);
        Assert.EndsWith("The like holds for data/YEW.csv. [guessed-columns]", Assert.Single(read.Warnings));
    }

    [Fact]
    public void Assets_ThatKeepAnOrder_AreNoBars()
    {
        string rows = Days("2022-01-31", "2022-02-28", (day, n) => $"{day:O},{100 + (n % 2)},{110 + (n % 3)},90,{101 - (n % 2)}");
        Assert.Equal(4, From("", ("wide.csv", "Date,A,B,C,D\n" + rows)).Contents.Assets);
    }

    [Theory]
    [InlineData("OAK/daily.csv", "YEW/daily.csv", "Date,Close\n")]
    [InlineData("OAK/2022.csv", "YEW/2022.csv", "Date,Close\n")]
    [InlineData("2022/OAK.csv", "2022/YEW.csv", "")]
    [InlineData("OAK.csv", "YEW.csv", "Datum,Wert\n")]
    public void OneAssetAFile_IsNamedAfterItsFileOrFolder(string oak, string yew, string header) =>
        Assert.Equal(Expected, From("", (oak, header + Closes(10, 11, 3)), (yew, header + Closes(20, 19, 2))).Returns);

    [Fact]
    public void Bloomberg_BlocksWithTheirOwnDates_AreReadApart()
    {
        const string Text = """
            OAK LN Equity,,,YEW LN Equity,,
            Date,PX_LAST,,Date,PX_LAST,TOT_RETURN_INDEX_GROSS_DVDS
            2021-12-31,#N/A N/A,,2022-01-31,1,20
            2022-01-31,10,,2022-02-28,1,19
            2022-02-28,11,,,,
            """;
        Assert.Equal(["OAK LN Equity 2022-02 0.1", "YEW LN Equity 2022-02 -0.05"], From("", ("bdh.csv", Text)).Returns);
    }

    [Fact]
    public void Workbook_WithASheetAnAsset_CountingFrom1904_IsReadWhole()
    {
        // Read as from 1900, these dates are four years and a day early.
        static object Sheet(double first, double second) =>
            new[] { new { Date = new DateTime(2018, 1, 30), Close = first }, new { Date = new DateTime(2018, 2, 27), Close = second } };
        using var project = new Project("[[assets]]\npath = 'book.xlsx'");
        var sheets = new Dictionary<string, object> { ["OAK"] = Sheet(10, 11), ["YEW"] = Sheet(20, 19) };
        MiniExcelLibs.MiniExcel.SaveAs(project.PathOf("book.xlsx"), sheets);
        using (var zip = ZipFile.Open(project.PathOf("book.xlsx"), ZipArchiveMode.Update))
        {
            using var stream = zip.GetEntry("xl/workbook.xml").Open();
            var book = XDocument.Load(stream);
            book.Root.AddFirst(new XElement(book.Root.Name.Namespace + "workbookPr", new XAttribute("date1904", "true")));
            stream.SetLength(0);
            book.Save(stream);
        }

        Assert.Equal(Expected, From(project).Returns);
    }

    [Fact]
    public void Name_InTwoUnicodeForms_IsOneAsset() =>
        Assert.Equal(
            ["Nestlé 2022-02 0.1"],
            From("", ("long.csv", "asset,date,price\nNestle\u0301,2022-01-31,10\nNestlé,2022-02-28,11\n")).Returns
        );

    [Fact]
    public void Series_CalledPrice_AmongOthers_IsOneOfThem() =>
        Assert.Equal(4, From("values = 'percent'", ("ls.csv", "date,Beta,Price,Size,Accruals\n2022-02-28,1,-2,3,4\n")).Contents.Assets);

    [Theory]
    [InlineData("Date,OAK\n2022-01-31,10\nSee the notes\n2022-02-28,11\n", "line 3")]
    [InlineData("Date,OAK\n2022-01-31,10\n2022-02-28,11\n2022-0", "line 4")]
    [InlineData("asset,date,price\nOAK,2022-01-31,10\n\"OAK AND SONS,2022-02-28,11\nOAK AND SONS,2022-03-31,12\n", "line 3")]
    public void Rows_InsideTheTableOrCutShort_AreNoFooter(string text, string line) =>
        Assert.StartsWith($"data/a.csv, {line}:", Assert.Throws<InputException>(() => From("", ("a.csv", text))).Message);

    public static TheoryData<string, string, string> Refusals =>
        new()
        {
            {
                "Date,Kapanış,Açılış,Yüksek,Düşük,Hacim\n" + Bars(10, 11, "{3},{0},{1},{2}"),
                "Date,Kapanış,Açılış,Yüksek,Düşük,Hacim\n" + Bars(20, 19, "{3},{0},{1},{2}"),
                "columns = { price = \"Kapanış\" }"
            },
            {
                "Date,Bid,Mid\n" + Closes(10, 11, 3).Replace(",", ",7,"),
                "Date,Bid,Mid\n" + Closes(20, 19, 2).Replace(",", ",7,"),
                "columns = { price = \"Mid\" }"
            },
            { "2022-01-31,5,10\n2022-02-28,6,11\n", "2022-01-31,5,20\n2022-02-28,6,19\n", "columns = { price = \"column 3\" }" },
            {
                "symbol,board,date,close\nOAK,main,2022-01-31,10\nOAK,odd lots,2022-01-31,12\nOAK,main,2022-02-28,11\n",
                "symbol,date,close\nYEW,2022-01-31,20\nYEW,2022-02-28,19\n",
                "where = { \"board\" = \"main\" }"
            },
            { "ticker,date,gain\nOAK,2022-02-28,0.1\n", "ticker,date,gain\nYEW,2022-02-28,-0.05\n", "columns = { return = \"gain\" }" },
            { "date,OAK\n2022-02-28,10\n2022-03-31,-40\n", "date,YEW\n2022-02-28,-5\n2022-03-31,\n", "values = \"percent\"" },
        };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void Refusal_OffersAnAnswer_ThatGivesTheRightReturns(string oak, string yew, string answer)
    {
        var refusal = Assert.Throws<InputException>(() => From("", ("OAK.csv", oak), ("YEW.csv", yew)));
        Assert.Contains(answer, Questions.AnswersTo(refusal));
        Assert.Contains($"{answer.Split(' ')[0]} = ", refusal.Message);
        Assert.Equal(Expected, From(answer, ("OAK.csv", oak), ("YEW.csv", yew)).Returns.Where(row => row.Contains("2022-02")));
    }

    [Fact]
    public void EveryFormat_IsInTheManual() =>
        Assert.All(FileFormats.All, format => Assert.Contains(format.Description, Manual.Page("data.md")));

    /// <summary>Closes that start and end as given, and swing with this period in between.</summary>
    internal static string Closes(double first, double last, int period) =>
        Days("2022-01-31", "2022-02-28", (day, step) => $"{day:O},{Close(day, step, first, last, period)}");

    private static double Close(DateOnly day, int step, double first, double last, int period) =>
        day is { Month: 2, Day: 28 } ? last : Math.Round(first * (1 + (0.03 * (step % period))), 2);

    /// <summary>The pattern places the open, high, low and close, as 0 to 3. A volume follows.</summary>
    private static string Bars(double first, double last, string pattern) =>
        Days("2022-01-31", "2022-02-28", (day, step) =>
        {
            double close = Close(day, step, first, last, 2);
            return $"{day:O},{string.Format(pattern, close - 0.1, close + 0.2, close - 0.2, close)},{1000 + step}";
        });
}
