using Momentum.Readers.Reading;

namespace Momentum.Tests.Ingest;

public class VendorTests
{
    public const string Legacy = """
        PERMNO,date,SHRCD,EXCHCD,PRC,RET,SHROUT,DLRET,DLSTCD
        1,20000131,10,1,-12.5,C,2000,,
        1,20000229,10,1,5,-0.6,2000,-0.7,574
        2,20000131,11,33,0,-66,100,,
        2,20000229,11,33,,,100,S,552
        3,20000131,31,2,4,-1,100,A,100
        4,20000131,11,2,4,0.1,100,,233

        """;

    private const string Strategies =
        "[strategy.s]\nformation = 3\nholding = 2\ngroups = 3\nweights = ['equal', 'value']\n[universe]\nmin_price = 8\n";

    [Fact]
    public void Legacy_CodesAndDelistings_AreReadAsCrspDefinesThem()
    {
        using var project = Project.Ran(Project.Assets, Legacy);
        Assert.Equal(["1 2000-02 -0.88", "2 2000-02 -0.3", "3 2000-01 -1.0", "4 2000-01 0.1"], project.AssetReturns());
        Assert.Equal(
            ["12.5 25.0 NYSE 10", "4.0 0.4 AMEX 31"],
            project.Rows(
                "select price, market_value, exchange, share_code from ingest.month_ends where month < '2000-02-01' and asset_id in (1, 3) order by asset_id"
            )
        );
    }

    [Fact]
    public void Legacy_DelistingReturnSetting_ReplacesTheMissingOne()
    {
        using var project = Project.Ran(Project.Assets + "[universe]\ndelisting_return = -0.55", Legacy);
        Assert.Contains("2 2000-02 -0.55", project.AssetReturns());
    }

    [Fact]
    public void Legacy_Daily_CompoundsTheDelistingIntoItsDayAndMonth()
    {
        using var project = Project.Ran(
            Project.Assets,
            "permno,date,prc,ret,dlret,dlstcd\n1,27JAN2000,5,0.1,,\n1,28JAN2000,5,0.1,-0.5,560\n2,28JAN2000,5,0,,\n2,31JAN2000,5,0,,\n"
        );
        Assert.Equal(["1 2000-01 -0.395", "2 2000-01 0.0"], project.AssetReturns());
        Assert.Equal([0.1, -0.45], project.Numbers("select round(ret, 9) from screening.daily_returns where asset_id = 1 order by date"));
    }

    [Theory]
    [InlineData("permno,date,ret\n1,20000127,0.1\n1,20000128,0.1\n2,20000128,0\n2,20000131,0\n")]
    [InlineData("permno,dlycaldt,dlyret\n1,20000127,0.1\n1,20000128,-0.45\n2,20000128,0\n2,20000131,0\n")]
    public void Legacy_MonthlyDelisting_ReachesTheDailyReturnsOnce(string daily)
    {
        using var project = new Project(
            "[[assets]]\npath = '*.csv'",
            "permno,date,ret,dlret,dlstcd\n1,19991231,0,,\n1,20000131,0.21,-0.5,560\n2,20000131,0,,\n"
        ).Write("daily.csv", daily);
        project.Run("screening");
        Assert.Equal(["1 1999-12 0.0", "1 2000-01 -0.395", "2 2000-01 0.0"], project.AssetReturns());
        Assert.Equal([0.1, -0.45], project.Numbers("select round(ret, 9) from screening.daily_returns where asset_id = 1 order by date"));
    }

    [Fact]
    public void Legacy_PricesWithoutReturns_AreRefused()
    {
        using var project = new Project(Project.Assets, "PERMNO,date,PRC\n1,20000131,5\n");
        Assert.Contains("not adjusted for splits", project.Refusal());
    }

    [Fact]
    public void Ciz_DelistingReturn_IsNotCountedTwice()
    {
        using var project = Project.Ran(
            Project.Assets + "[universe]\nshare_codes = [10, 11]",
            """
            PERMNO,MthCalDt,MthRet,DelRet,MthPrc,MthCap,ShareType,SecurityType,SecuritySubType,USIncFlg,IssuerType,PrimaryExch
            1,2000-01-31,-0.5,-0.5,5,2500,NS,EQTY,COM,Y,CORP,Q
            2,2000-01-31,0.1,,5,2500,AD,EQTY,COM,N,CORP,N
            """
        );
        Assert.Equal(["1 2000-01 -0.5", "2 2000-01 0.1"], project.AssetReturns());
        Assert.Equal(
            ["2 2.5 NYSE"],
            project.Rows("select asset_id, market_value, exchange from screening.exclusions join ingest.month_ends using (asset_id)")
        );
    }

    [Fact]
    public void OnePanel_InFourLayouts_GivesTheSameStrategyReturns()
    {
        var quotes = Panels.Random(5, 24, 36, clean: true).Select(quote => quote with { Asset = $"1{quote.Asset[1..]}" }).ToList();
        double[][] results =
        [
            .. (
                (Func<Project, Project>[])
                    [
                        project => project.Write("data/plain.csv", quotes.Csv()),
                        project =>
                            project.Write(
                                "data/msf.csv",
                                "PERMNO,date,SHRCD,EXCHCD,PRC,RET,SHROUT,DLRET,DLSTCD\n"
                                    + string.Concat(
                                        quotes.Select(q =>
                                            $"{q.Asset},{q.Month.LastWeekday:yyyyMMdd},11,1,{-q.Price},{q.Return},{1000 * q.Size / q.Price},,\n"
                                        )
                                    )
                            ),
                        project =>
                            project.Write(
                                "data/ciz.csv",
                                "permno,mthcaldt,mthret,mthprc,mthcap,primaryexch\n"
                                    + string.Concat(quotes.Select(q => $"{q.Asset},{q.Date:O},{q.Return},{q.Price},{1000 * q.Size},N\n"))
                            ),
                        project =>
                            project
                                .Write(
                                    "data/ri.csv",
                                    Datastream(quotes, "RI", (history, _) =>
                                        history.Aggregate(100.0, (index, quote) => index * (1 + quote.Return))
                                    )
                                )
                                .Write("data/mv.csv", Datastream(quotes, "MV", (_, last) => last?.Size))
                                .Write("data/up.csv", Datastream(quotes, "UP", (_, last) => last?.Price)),
                    ]
            ).Select(write =>
            {
                using var project = write(new Project($"[[assets]]\npath = 'data'\n{Strategies}"));
                project.Run("portfolios");
                return project.Numbers("select ret from strategy_returns order by strategy, month");
            }),
        ];
        Assert.Equal(2 * 31, results[0].Length);
        Assert.All(results, result => Assert.Equal(results[0], result, (one, other) => Math.Abs(one - other) < 1e-12));
    }

    [Fact]
    public void Datastream_WorkbookWithASheetADatatype_IsReadWhole()
    {
        static List<Dictionary<string, object>> Sheet(double first, double second) =>
            [
                new() { ["Name"] = new DateTime(2000, 1, 31), ["SONY"] = first },
                new() { ["Name"] = new DateTime(2000, 2, 29), ["SONY"] = second },
            ];
        using var project = new Project("[[assets]]\npath = 'ds.xlsx'");
        MiniExcelLibs.MiniExcel.SaveAs(
            project.PathOf("ds.xlsx"),
            new Dictionary<string, object> { ["RI"] = Sheet(100, 110), ["MV"] = Sheet(7, 8) }
        );
        project.Run("screening");
        Assert.Equal(["SONY 2000-02 0.1"], project.AssetReturns());
        Assert.Equal([7, 8], project.Numbers("select market_value from ingest.month_ends order by month"));
    }

    [Fact]
    public void Compustat_ThroughTheLinkTable_GivesFamaAndFrenchsAccounts()
    {
        using var project = new Project("[[assets]]\npath = '*.csv'", Legacy)
            .Write(
                "funda.csv",
                """
                gvkey,datadate,indfmt,datafmt,consol,seq,ceq,pstk,at,lt,txditc,txdb,itcb,pstkrv,pstkl,revt,cogs,xsga,xint
                001,1998-12-31,INDL,STD,C,100,,9,200,,10,,,5,7,80,50,9,
                001,1999-12-31,INDL,STD,C,,90,10,250,,,3,1,,4,,,,
                001,1999-12-31,FS,STD,C,999,,,,,,,,,,,,,
                002,1999-06-30,INDL,STD,C,,,,70,30,,,,,,,,,
                003,1999-06-30,INDL,STD,C,5,,,,,,,,,,,,,
                """
            )
            .Write(
                "links.csv",
                "GVKEY,LPERMNO,LINKTYPE,LINKPRIM,LINKDT,LINKENDDT\n1,1,LC,P,19900101,E\n2,9,LU,C,19900101,19981231\n2,2,LU,C,19990101,99999999\n3,3,NR,P,19900101,\n"
            );
        Assert.Contains(project.Run("ingest").Warnings, warning => warning.Contains("1 Compustat year"));
        Assert.Equal(
            ["1 1998-12-31 105.0 0.2 null", "1 1999-12-31 100.0 null 0.25", "2 1999-06-30 40.0 null null"],
            project.Rows(
                "select asset, month, book_equity, profitability, investment from ingest.accounts join ingest.assets using (asset_id) order by all"
            )
        );
    }

    [Theory]
    [InlineData("SOUTHERN RAIL,Y,EQ,P,GERMANY,GERMANY,E,DE", null)]
    [InlineData("OLD AG,Y,EQ,P,GERMANY,GERMANY,DM,DE", null)]
    [InlineData("TENCENT,Y,EQ,P,HONG KONG,HONG KONG,K$,KY", null)]
    [InlineData("ACME PN,Y,EQ,P,GERMANY,GERMANY,E,DE", null)]
    [InlineData("ACME PN,Y,EQ,P,BRAZIL,BRAZIL,C,BR", "keyword in name")]
    [InlineData("ACME UT,Y,EQ,P,GERMANY,GERMANY,E,DE", "keyword in name")]
    [InlineData("ACME 5.5%,Y,EQ,P,GERMANY,GERMANY,E,DE", "keyword in name")]
    [InlineData("ACME,N,EQ,P,GERMANY,GERMANY,E,DE", "not the major security")]
    [InlineData("ACME,Y,ADR,P,GERMANY,GERMANY,E,DE", "not equity")]
    [InlineData("ACME,Y,EQ,S,GERMANY,GERMANY,E,DE", "not the primary quotation")]
    [InlineData("ACME,Y,EQ,P,FRANCE,GERMANY,E,DE", "foreign firm")]
    [InlineData("ACME,Y,EQ,P,GERMANY,GERMANY,U$,DE", "foreign currency")]
    [InlineData("ACME,Y,EQ,P,GERMANY,GERMANY,E,KY", "foreign ISIN")]
    public void StaticScreens_TableA3_DropWhatIsNoDomesticCommonStock(string items, string rule)
    {
        using var project = new Project(
            "[[assets]]\npath = '*.csv'\ncurrency = 'USD'\n[universe]\nscreens = ['static']",
            "Name,A,B\nCode,1(RI),2(RI)\n2000-01-31,1,1\n2000-02-29,2,2\n"
        ).Write(
            "static.csv",
            $"Type,NAME,MAJOR,TYPE,ISINID,GEOGN,GEOLN,PCUR,GGISN\n1,{items}\n2,BAYER,Y,EQ,P,GERMANY,GERMANY,E,DE\n3,BASF,Y,EQ,P,GERMANY,GERMANY,E,DE\n"
        );
        project.Run("screening");
        Assert.Equal(
            rule is null ? [] : [$"static: {rule} 1"],
            project.Rows("select rule, rows_removed from screening.funnel where rule like 'static%'")
        );
        Assert.Equal(rule is null ? 2 : 1, project.AssetReturns().Length);
    }

    [Theory]
    [InlineData("SOUTHERN", "UT", false)]
    [InlineData("A (UT)", "UT", true)]
    [InlineData("FIDELITY EUR.IT", ".IT", true)]
    [InlineData("X.ITALIA", ".IT", false)]
    public void HoldsWord_MatchesWholeWords(string name, string keyword, bool expected) =>
        Assert.Equal(expected, StaticScreens.HoldsWord(name, keyword));

    /// <summary>Day-first dates, a failed series, and a first row from which the index starts.</summary>
    private static string Datastream(List<Quote> quotes, string datatype, Func<List<Quote>, Quote, double?> value)
    {
        var assets = quotes.GroupBy(quote => quote.Asset).ToList();
        string Row(int months) =>
            $"{(Panels.Start + months - 1).LastDay:dd/MM/yyyy},{(months == 0 ? "$$ER: E100,INVALID CODE OR EXPRESSION ENTERED" : "")},"
            + string.Join(
                ',',
                assets.Select(asset => value([.. asset.Take(months)], asset.Take(months).LastOrDefault())?.ToString("R") ?? "NA")
            )
            + "\n";
        return $"Name,#ERROR,{string.Join(',', assets.Select(asset => $"FIRM {asset.Key}"))}\nCode,,{string.Join(',', assets.Select(asset => $"{asset.Key}({datatype})"))}\n"
            + string.Concat(Enumerable.Range(0, 37).Select(Row));
    }
}
