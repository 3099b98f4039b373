namespace Momentum.Tests.Ingest;

/// <summary>How rows become returns, with the traps that other tools' users have reported.</summary>
public class ReturnsTests
{
    private const string Prices = "asset,date,close,volume\n";

    [Fact]
    public void Monthly_JanuaryFebruaryAndApril_GiveAprilNoReturn() =>
        Assert.Equal(["A 2000-02 0.1"], Read(Prices + "A,2000-01-31,10,1\nA,2000-02-29,11,1\nA,2000-04-28,12,1\n"));

    [Fact]
    public void Monthly_PriceOfZeroOrLess_IsMissing() =>
        Assert.Equal(
            ["A 2000-05 0.5"],
            Read(Prices + "A,2000-01-31,10,1\nA,2000-02-29,0,1\nA,2000-03-31,-3,1\nA,2000-04-28,2,1\nA,2000-05-31,3,1\n")
        );

    [Fact]
    public void Monthly_MidMonthRowWithNoPrice_IsIgnored() =>
        Assert.Equal(["A 2000-02 0.1"], Read(Prices + "A,2000-01-01,10,1\nA,2000-01-14,null,1\nA,2000-02-01,11,1\nA,2000-02-15,,\n"));

    [Theory]
    [InlineData("2020-01-02,100 2020-01-06,110 2020-01-31,110", "2020-01-03,0.1", "A 2020-01 0.1")]
    [InlineData("2020-01-30,100 2020-02-03,110 2020-02-28,121", "2020-01-31,0.1", "A 2020-01 0.1|A 2020-02 0.1")]
    [InlineData("2019-06-28,50 2020-01-06,110 2020-01-31,121", "2020-01-03,0.1", "A 2020-01 0.21")]
    [InlineData("2020-01-30,100 2020-02-28,1", "2020-01-31,-1", "A 2020-01 -1")]
    public void Daily_ReturnsBetweenPrices_AreCountedOnce(string prices, string returns, string expected)
    {
        static string Rows(string rows) => string.Concat(rows.Split(' ').Select(row => $"A,{row}\n"));
        var read = Ingested.From(
            "frequency = 'daily'",
            ("prices.csv", "asset,date,close\n" + Rows(prices)),
            ("returns.csv", "asset,date,ret\n" + Rows(returns))
        );
        Assert.Equal(expected.Split('|'), read.Returns);
    }

    [Fact]
    public void Repeats_ThatAgreeButForVolume_Collapse() =>
        Assert.Equal(["A 2000-02 0.1"], Read(Prices + "A,2000-01-31,10,1\nA,2000-02-29,11,5\nA,2000-02-29,11,7\n"));

    [Fact]
    public void Repeats_ThatDiffer_NameBothLines()
    {
        using var project = new Project(Project.Assets, Prices + "A,2000-02-29,11,1\nA,2000-01-31,10,1\nA,2000-02-29,12,1\n");
        Assert.Matches("^prices.csv, line 4: A has .* 12 .* 11 in prices.csv, line 2", project.Refusal());
    }

    [Fact]
    public void Download_WithItsWholeHistoryRescaled_GivesNoFalseReturn()
    {
        using var project = Project.Ran(Project.Assets, Prices + "A,2000-01-31,10,1\nA,2000-02-29,11,1\n");
        project.Write("prices.csv", Prices + "A,2000-01-31,5,1\nA,2000-02-29,5.5,1\nA,2000-03-31,6.6,1\n").Run("screening");
        Assert.Equal(["A 2000-02 0.1", "A 2000-03 0.2"], project.AssetReturns());
    }

    [Theory]
    [InlineData("A,2000-02-29,5.5,1\nA,2000-03-31,6,1\nA,2000-04-28,9,1\n", true)]
    [InlineData("A,2000-03-31,6,1\nA,2000-04-28,9,1\n", false)]
    [InlineData("A,2000-02-29,5.5,1\nA,2000-03-31,7,1\nA,2000-04-28,9,1\n", false)]
    public void Download_BesideAnOlderOne_IsJoinedOnlyIfOneFactorExplainsTheOverlap(string newer, bool joins)
    {
        using var project = new Project(
            "[[assets]]\npath = '*.csv'",
            Prices + "A,2000-01-31,10,1\nA,2000-02-29,11,1\nA,2000-03-31,12,1\n"
        ).Write("new.csv", Prices + newer);
        var error = Record.Exception(() => project.Run("screening"));
        Assert.Equal(joins, error is null);
        Assert.Equal(joins ? ["A 2000-02 0.1", "A 2000-03 0.090909091", "A 2000-04 0.5"] : [], project.AssetReturns());
    }

    [Fact]
    public void Download_RescaledAndRoundedToCents_IsStillJoined()
    {
        // The newer prices are the older ones times 0.97.
        using var project = new Project(
            "[[assets]]\npath = '*.csv'",
            Prices + "A,2000-01-31,10,1\nA,2000-02-29,11.11,1\nA,2000-03-31,12.5,1\n"
        ).Write("new.csv", Prices + "A,2000-02-29,10.78,1\nA,2000-03-31,12.12,1\nA,2000-04-28,18.18,1\n");
        project.Run("screening");
        Assert.Equal(["A 2000-02 0.111", "A 2000-03 0.125112511", "A 2000-04 0.5"], project.AssetReturns());
    }

    [Fact]
    public void Download_RescaledAndDatedOtherwise_IsRefused()
    {
        using var project = new Project(
            "[[assets]]\npath = '*.csv'",
            Prices + "A,2000-01-01,10,1\nA,2000-02-01,11,1\nA,2000-03-01,12,1\n"
        ).Write("new.csv", Prices + "A,2000-02-29,5.5,1\nA,2000-03-31,6,1\nA,2000-04-28,9,1\n");
        Assert.All(["new.csv, line 2", "prices.csv, line 3", "2000-02"], part => Assert.Contains(part, project.Refusal()));
    }

    [Fact]
    public void Percent_FrenchsMarkOutsideHisFiles_IsMissingAndCounted()
    {
        using var project = Project.Ran(Project.Assets + "values = 'percent'", "date,A,B\n2000-01-31,-99.99,-99.9\n2000-02-29,2,3\n");
        Assert.Equal(["A 2000-02 0.02", "B 2000-01 -0.999", "B 2000-02 0.03"], project.AssetReturns());
        Assert.Equal(1, project.Number("select rows from ingest.row_counts where outcome like '%-99.99%'"));
    }

    [Theory]
    [InlineData("date,close", "15", true)]
    [InlineData("date,close", "01", false)]
    [InlineData("Name,A - TOT RETURN IND\nCode,1(RI)", "01", true)]
    public void Monthly_PricesThatMayNotBeMonthEnds_BringAWarning(string header, string day, bool warns)
    {
        using var project = new Project(
            Project.Assets,
            header + string.Concat(Enumerable.Range(1, 6).Select(month => $"\n2000-0{month}-{day},1{month}"))
        );
        Assert.Equal(warns, project.Run("screening").Warnings.Any(warning => warning.Contains("are taken as those of its end")));
    }

    [Fact]
    public void Monthly_DatedByItsFirstDay_IsUnfinishedWhileTheDailyFileIs()
    {
        using var project = new Project(
            "[[assets]]\npath = '*.csv'",
            "date,A\n2000-01-01,10\n2000-02-01,11\n2000-03-01,11\n2000-04-01,22\n2000-05-01,23\n"
        ).Write("daily.csv", "date,A\n2000-04-27,21\n2000-04-28,22\n2000-05-01,22\n2000-05-02,23\n");
        project.Run("screening");
        Assert.Equal(["A 2000-02 0.1", "A 2000-03 0.0", "A 2000-04 1.0"], project.AssetReturns());
    }

    [Fact]
    public void Monthly_FileThatEndsBeforeTheDailyOne_BringsAWarning()
    {
        using var project = new Project("[[assets]]\npath = '*.csv'", Panels.Monthly("S000 0.1 0.2")).Write(
            "daily.csv",
            Panels.Random(1, 1, 4, daily: true, clean: true).Csv()
        );
        Assert.Contains(project.Run("screening").Warnings, warning =>
            warning.Contains("2 months of assets, first S000 2000-03-31, have daily rows")
        );
    }

    [Theory]
    [InlineData(13, false)]
    [InlineData(21, true)]
    public void Daily_PauseLongerThanAnyHoliday_BringsAWarning(int resumes, bool warns)
    {
        var quotes = Panels.Random(1, 1, 4, daily: true, clean: true).Where(quote => quote.Date.Month != 3 || quote.Date.Day >= resumes);
        using var project = new Project(Project.Assets, quotes.Csv());
        Assert.Equal(warns, project.Run("screening").Warnings.Any(warning => warning.Contains($"1 time, first at S000 2000-03-{resumes}")));
    }

    [Theory]
    [InlineData("2000-04-27", new[] { "A 2000-03 0.1", "B 2000-03 0.2" })]
    [InlineData("2000-04-28", new[] { "A 2000-03 0.1", "A 2000-04 1.0", "B 2000-03 0.2", "B 2000-04 0.5" })]
    public void Daily_FinalMonth_CountsOnceAnyAssetReachesItsLastWeekday(string lastDay, string[] expected) =>
        Assert.Equal(
            expected,
            Read($"date,A,B\n2000-02-28,9,10\n2000-02-29,10,10\n2000-03-30,30,30\n2000-03-31,11,12\n2000-04-03,11,18\n{lastDay},22,\n")
        );

    [Theory]
    [InlineData("01-31 02-29 03-31 04-28 05-05", 3)]
    [InlineData("01-31 02-29 03-31 04-28 05-30", 4)]
    [InlineData("01-31 02-29 03-31 04-30 05-30", 3)]
    [InlineData("01-01 02-01 03-01 04-01 05-03", 3)]
    [InlineData("01-03 02-01 03-01 04-03 05-01 05-17", 3)]
    [InlineData("01-03 02-01 03-01 04-03 05-01", 4)]
    [InlineData("01-15 02-15 03-15 04-15 05-15", 4)]
    public void Monthly_FinalMonth_IsLeftOutIfOnlyItIsDatedInTheMiddle(string days, int returns)
    {
        using var project = new Project(
            Project.Assets,
            "date,close\n" + string.Concat(days.Split(' ').Select((day, index) => $"2000-{day},{10 + index}\n"))
        );
        Assert.Equal(
            returns < 4,
            project.Run("screening").Warnings.Any(warning => warning.Contains("monthly data stop before the last trading day of 2000-05"))
        );
        Assert.Equal(returns, project.AssetReturns().Length);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public void Returns_OfQuartersOrYears_AreRefused(int months)
    {
        using var project = new Project(
            Project.Assets,
            "date,ret\n" + string.Concat(Enumerable.Range(0, 6).Select(step => $"{Panels.Start + (step * months)},0.1\n"))
        );
        Assert.StartsWith("prices.csv: the dates are quarters or years apart", project.Refusal());
    }

    [Fact]
    public void Month_MissingForEveryAsset_IsNamedWithTheResultsItTakesAway()
    {
        using var project = new Project(Project.Assets + Project.Halves, Panels.Monthly("A 0.1 0.1 - 0.1 0.1", "B 0 0.01 - 0.01 0.02"));
        var warnings = project.Run().Warnings;
        Assert.Contains(warnings, warning => warning.EndsWith("no asset has a row for 2000-03. [gaps]"));
        Assert.Contains(warnings, warning => warning.StartsWith("The returns of s skip 2000-03 to 2000-04,"));
        Assert.Equal(
            ["2000-03-31 2000-03-31"],
            project.Rows("select distinct first_date, last_date from screening.data_quality where issue = 'gaps'")
        );
        using var results = new Engine.Inspection.Results(project.Options.DatabasePath);
        Assert.Contains(
            "It skips 2000-03 to 2000-04",
            Assert.Throws<InputException>(() => new Engine.Inspection.Explanation(results, "s", Panels.Start + 3)).Message
        );
    }

    [Fact]
    public void Daily_FinalMonth_IsJudgedBeforeTheCut()
    {
        // 29 March 2024, the month's last weekday, was Good Friday.
        using var project = new Project(
            Project.Assets,
            "date,A\n2024-02-28,10\n2024-02-29,10\n2024-03-27,12\n2024-03-28,11\n2024-04-01,11\n2024-04-02,11\n"
        );
        project.Run("screening", options => options with { Through = new YearMonth(2024, 3) });
        Assert.Equal(["A 2024-03 0.1"], project.AssetReturns());
    }

    [Fact]
    public void Daily_Return_ReachesBackOneMonthAtMost()
    {
        using var project = Project.Ran(
            Project.Assets + "frequency = 'daily'",
            "date,close\n2000-01-03,10\n2000-02-29,11\n2000-04-27,20\n2000-04-28,30\n"
        );
        Assert.Equal(
            ["2000-02-29 0.1", "2000-04-28 0.5"],
            project.Rows("select date, round(ret, 9) from screening.daily_returns order by date")
        );
    }

    [Fact]
    public void Daily_RollGap_IsNoReturnAndTheMonthCompounds() =>
        Assert.Equal(["prices 2000-01 0.21"], Read("DATE, CLOSE, RINFO\n20000127,100,0\n20000128,130,20\n20000131,143,0\n"));

    [Fact]
    public void Series_WithMonthlyAndDailyFiles_TakesMonthsFromTheMonthlyOne()
    {
        using var project = new Project("[series.f]\npath = ['m.csv', 'd.csv']\n[strategy.s]\nseries = 'f'")
            .Write("m.csv", ",Mom\n200001,5\n200002,6")
            .Write("d.csv", ",Mom\n20000128,1\n20000131,1\n");
        project.Run("portfolios");
        Assert.Equal([0.05, 0.06], project.Returns());
        Assert.Equal([0.01, 0.01], project.Numbers("select ret from daily_strategy_returns"));
    }

    [Fact]
    public void French_NoRowsAtAll_IsAnError()
    {
        using var project = new Project("[series.f]\npath = 'prices.csv'", "This file was created today.\n\n,Mom\n");
        Assert.Contains("no rows", project.Refusal());
    }

    [Fact]
    public void Read_InLittleMemory_SpillsAndGivesTheSame()
    {
        using var project = Project.Ran(Project.Assets, Panels.Random(3, 150, 60, daily: true).Shuffled(1).Csv(), "screening");
        var source = project.Study.Outline().Assets[0];
        var file = new Readers.Files.FoundFile("prices.csv", project.PathOf("prices.csv"), "");
        using var data = new Readers.Reading.SourceReader(
            source,
            YearMonth.Latest,
            new(0),
            new ParallelOptions { MaxDegreeOfParallelism = 1 }
        ).Read([file]);
        var spilled = new Readers.Returns.MonthWalker(data, source, YearMonth.Latest, null)
            .Months()
            .SelectMany(month => month.Monthly.Select(point => point[Field.Return]))
            .ToList();
        Assert.True(data.Store.HasSpilled);
        Assert.Equal(project.Numbers("select ret from asset_returns order by month, asset"), spilled);
    }

    private static string[] Read(string text)
    {
        using var project = Project.Ran(Project.Assets, text, "screening");
        return project.AssetReturns();
    }
}
