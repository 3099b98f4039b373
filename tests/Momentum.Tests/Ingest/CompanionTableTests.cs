using static Momentum.Tests.Ingest.Ingested;

namespace Momentum.Tests.Ingest;

/// <summary>CRSP's and Compustat's tables as WRDS and tidyfinance give them.</summary>
public class CompanionTableTests
{
    private const string Folder = "[[assets]]\npath = 'data'\n";

    private const string Ciz = """
        permno,permco,mthcaldt,mthret,mthdelflg,mthprc,mthcap,shrout
        1,7,2020-12-31,0,N,5,1000,200
        2,7,2020-12-31,0,N,5,3000,600
        3,8,2020-12-31,0,N,5,2000,400
        4,9,2020-12-31,0,N,5,2000,400
        1,7,2021-01-29,-0.2,M,,,
        2,7,2021-01-29,-0.2,M,,,
        3,8,2021-01-29,-0.6,A,,,
        4,9,2021-01-29,-0.2,G,,,
        """;

    private const string Delistings = """
        permno,delistingdt,deldlydt,delret,delactiontype,delstatustype,delreasontype,delpaymenttype
        1,2021-01-28,2021-01-29,,GDR,VCL,DELQ,PRCF
        2,2021-01-28,2021-01-29,,MER,FPAY,UNAV,CASH
        3,2021-01-28,2021-01-29,-0.5,GDR,VCL,BKPY,PRCF
        4,2021-01-28,2021-01-29,-0.5,GDR,VCL,BKPY,PRCF
        """;

    [Fact]
    public void Ciz_AsParquetFromWrds_TakesTheStandInOnlyWhereItIsDue()
    {
        using var project = new Project(Folder).Write("data/README.md", "");
        var tables = new Dictionary<string, string>
        {
            ["msf_v2"] = Ciz,
            ["dsf_v2"] = "permno,dlycaldt,dlyret,dlydelflg\n1,2021-01-27,0,N\n1,2021-01-28,-0.2,N\n1,2021-01-29,,Y\n"
                + "3,2021-01-28,-0.2,N\n3,2021-01-29,-0.5,Y\n",
            ["stkdelists"] = Delistings,
            ["history"] = "permno,secinfostartdt,secinfoenddt,primaryexch,sharetype\n"
                + "1,2000-01-03,2020-06-30,Q,NS\n1,2020-07-01,2021-01-28,N,NS\n3,2000-01-03,2021-01-28,A,AD\n",
            ["funda"] = "gvkey,datadate,curcd,seq,at,sale,cogs\n007,2019-12-31,USD,2,10,5,4\n008,2019-12-31,CAD,4,10,5,4\n",
            ["fundq"] = "gvkey,datadate,fyearq,atq\n007,2019-12-31,2019,10\n",
            ["ccmxpf_lnkhist"] = "gvkey,lpermno,linktype,linkprim,linkdt,linkenddt\n007,2.0,LC,P,2000-01-03,\n008,3.0,LU,C,2000-01-03,\n",
        };
        using (var database = Momentum.Warehouse.Storage.Database.InMemory())
        {
            foreach (var (name, text) in tables)
            {
                project.Write("table.csv", text);
                database.List($"copy (from read_csv({project.PathOf("table.csv")})) to {project.PathOf($"data/{name}.parquet")}", _ => 0);
            }
        }

        var warnings = project.Run("screening").Warnings;
        Assert.Equal(
            ["1 2021-01 -0.44", "2 2021-01 -0.2", "3 2021-01 -0.6", "4 2021-01 -0.2"],
            project.AssetReturns().Where(row => row.Contains("2021"))
        );
        Assert.Equal(
            [0, -0.2, -0.3, -0.2, -0.5],
            project.Numbers("select round(ret, 9) from screening.daily_returns order by asset_id, date")
        );
        Assert.Equal(4, project.Number("select count(*) from ingest.delistings where frequency = 'monthly'"));
        Assert.Equal(
            ["1 4.0 NYSE 11", "2 4.0 null null", "3 2.0 AMEX 0"],
            project.Rows(
                "select asset_id, firm_value, exchange, share_code from screening.month_ends where price > 0 and asset_id < 4 order by all"
            )
        );
        Assert.Equal(
            ["2 2.0 0.5", "3 null 0.25"],
            project.Rows("select asset_id, book_equity, profitability from ingest.accounts order by all")
        );
        Assert.Contains(warnings, warning => warning.Contains("1 Compustat year is in CAD"));
        Assert.Contains(warnings, warning => warning.Contains("quarterly accounts were passed over"));
    }

    [Fact]
    public void Ciz_MissingReturnsWithNoReason_AskForTheTableOfDelistings()
    {
        Assert.Contains("2 delistings, first 1 2021-01-29", Assert.Single(From("", ("msf.csv", Ciz)).Warnings));
        Assert.Empty(From("", ("msf.csv", Ciz), ("stkdelists.csv", Delistings)).Warnings);
    }

    [Fact]
    public void Legacy_WithItsCompanions_ReadsPartMonthsFloatsAndStatasCodes()
    {
        using var project = new Project(Folder + "[universe]\nexchanges = ['NYSE']")
            .Write("data/msf.csv", "permno,date,ret\n1.0,20201231,0\n1.0,20210129,.b\n2.0,20201231,0\n2.0,20210129,0.1\n")
            .Write("data/delist.csv", "permno,dlstdt,dlstcd,dlpdt,dlret\n1,20210115,552,20210115,-0.2\n2,20210129,552,20210210,-0.2\n")
            .Write("data/names.csv", "permno,namedt,nameendt,shrcd,exchcd\n1,19900102,20210131,11,1\n2,19900102,20210131,11,3\n");
        project.Run("screening");
        Assert.Equal(["1 2020-12 0.0", "1 2021-01 -0.44", "2 2020-12 0.0", "2 2021-01 -0.12"], project.AssetReturns());
        Assert.Equal(["2"], project.Rows("select distinct asset_id from screening.exclusions where month < '2021-01-01'"));
    }

    [Fact]
    public void Accounts_JoinedToTheRows_AreDatedByTheirFiscalYear()
    {
        using var project = Project.Ran(
            Project.Assets,
            "permno,date,ret,ret_adj,gvkey,datadate,be\n"
                + "1,20200630,0,0,,,\n1,20200731,0.1,0.1,7,20191231,5\n1,20200831,,-0.3,7,20191231,5\n",
            "screening"
        );
        Assert.Equal(["1 2020-06 0.0", "1 2020-07 0.1", "1 2020-08 -0.3"], project.AssetReturns());
        Assert.Equal(["2019-12-31 5.0"], project.Rows("select month, book_equity from ingest.accounts"));
    }

    [Fact]
    public void CompustatSecurities_AllowForSplitsAndDividends_AndTakeTheirFirmsAccounts()
    {
        var read = From(
            "",
            ("secd.csv", "gvkey,iid,datadate,curcdd,prccd,ajexdi,trfd,fic\n"
                + "100,01W,20210129,JPY,200,2,1,JPN\n100,01W,20210226,JPY,100,1,1.1,JPN\n"),
            ("secm.csv", "gvkey,iid,datadate,curcdm,trt1m\n100,02W,20210129,JPY,0.5\n100,02W,20210226,JPY,-0.25\n"),
            ("funda.csv", "gvkey,iid,datadate,datafmt,curcd,seq\n100,01W,20200331,HIST_STD,JPY,9\n")
        );
        Assert.Equal(["100-01W 2021-02 0.1", "100-02W 2021-01 0.005", "100-02W 2021-02 -0.0025"], read.Returns);
        Assert.Equal(["JPY"], read.Contents.Currencies);
        Assert.Contains(Field.BookEquity, read.Contents.Fields);
    }

    [Theory]
    [InlineData("2,,2", "0", "0.1")]
    [InlineData("2,,2.2", "0", "0.21")]
    [InlineData("2,2.2,", "0.1", "0.1")]
    [InlineData(",2,2.2", "0", "0.21")]
    [InlineData(",,", "0", "0.1")]
    public void CompustatSecurities_WithABlankDividendFactor_KeepTheLast(string factors, string february, string march)
    {
        string[] trfd = factors.Split(',');
        string rows = $"1,01,20210331,11,1,{trfd[2]}\n1,01,20210129,10,1,{trfd[0]}\n1,01,20210226,10,1,{trfd[1]}\n";
        foreach (string frequency in new[] { "daily", "monthly" })
        {
            var read = From($"frequency = '{frequency}'", ("secd.csv", "gvkey,iid,datadate,prccd,ajexdi,trfd\n" + rows));
            Assert.Equal([$"1-01 2021-02 {february}", $"1-01 2021-03 {march}"], read.Returns);
        }
    }

    [Fact]
    public void CompustatSecurities_WithDividendFactorsOnTwoScales_AreJoined()
    {
        const string Top = "gvkey,iid,datadate,prccd,ajexdi,trfd\n";
        var read = From(
            "",
            ("a.csv", Top + "1,01,20210129,10,1,2\n1,01,20210226,10,1,2\n"),
            ("b.csv", Top + "1,01,20210129,10,1,1\n1,01,20210226,10,1,1\n1,01,20210331,10,1,\n1,01,20210430,10,1,1.1\n")
        );
        Assert.Equal(["1-01 2021-02 0", "1-01 2021-03 0", "1-01 2021-04 0.1"], read.Returns);
    }

    [Theory]
    [InlineData("7,20191231,NINE \" NAILS,5,1\n8,20191231,TEN \" NAILS,6,2\n", true)]
    [InlineData("7,20191231,\"NINE, \"\" NAILS\nINC\",5,1\n", false)]
    public void Accounts_WithAStrayQuote_AreRefusedAndNotSwallowed(string rows, bool isRefused)
    {
        var error = Record.Exception(() => From("", ("msf.csv", Ciz), ("funda.csv", "gvkey,datadate,conm,seq,lpermno\n" + rows)));
        Assert.Equal(isRefused, error is not null);
        Assert.True(error is null || error.Message.StartsWith("data/funda.csv, line 2: a quote"));
    }
}
