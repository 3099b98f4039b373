using static Momentum.Tests.Ingest.Ingested;

namespace Momentum.Tests.Ingest;

/// <summary>What a file says of splits, zones and its own calendar.</summary>
public class ValueTests
{
    private static readonly DateOnly SplitDay = new(2022, 2, 22);

    [Theory]
    [InlineData("3", 3, 1)]
    [InlineData("1:5", 0.2, 1)]
    [InlineData("3", 1, 0)]
    [InlineData("1.04", 1, 0)]
    public void Split_IsAppliedOnlyWhereTheCloseDoesNotReflectIt(string stated, double inPrices, int warnings)
    {
        string rows = Days("2022-01-31", "2022-02-28", (day, step) =>
            $"{day:O},{(600 - (3 * step)) / (day >= SplitDay ? inPrices : 1)},{(day == SplitDay ? stated : "0")}"
        );
        var read = From("", ("A.csv", "Date,Close,Stock Splits\n" + rows));
        Assert.Equal(["A 2022-02 -0.1"], read.Returns);
        Assert.Equal(warnings, read.Warnings.Count(warning => warning.Contains("A 2022-02-22") && warning.EndsWith("[splits]")));
    }

    [Theory]
    [InlineData("2-for-1")]
    [InlineData("2 For 1")]
    [InlineData("2 : 1")]
    [InlineData("\"2,0\"")]
    public void Split_InAnotherSpelling_IsApplied(string stated) =>
        Assert.Equal(["A 2022-02 0"], From("", ("A.csv", $"Date,Close,Splits\n2022-01-31,100.0,\n2022-02-28,50.0,{stated}\n")).Returns);

    [Theory]
    [InlineData("two")]
    [InlineData("2-1")]
    [InlineData("2:0")]
    [InlineData("-2")]
    [InlineData("5%")]
    public void Split_ThatCannotBeRead_NamesItsLine(string stated)
    {
        string text = $"Date,Close,Splits\n2022-01-31,100,0\n2022-02-28,50,{stated}\n";
        var error = Assert.Throws<InputException>(() => From("", ("A.csv", text)));
        Assert.StartsWith($"data/A.csv, line 3: \"{stated}\" under \"Splits\" is not a split's ratio", error.Message);
    }

    [Theory]
    [InlineData("Prev Close", 2, -0.1)]
    [InlineData("Prev Close", 1.02, -0.1)]
    [InlineData("Var. %", 2, -0.1)]
    [InlineData("Turnover %", 2, -0.55)]
    public void StatedChange_CorrectsARawClose_IfItOtherwiseAgreesWithIt(string name, double factor, double expected)
    {
        string Row(DateOnly day, int step)
        {
            double scale = day >= SplitDay ? factor : 1;
            double close = (600 - (3 * step)) / scale;
            double previous = (603 - (3 * step)) / scale;
            double stated = name switch
            {
                "Prev Close" => previous,
                "Var. %" => 100 * ((close / previous) - 1),
                _ => 5,
            };
            return $"{day:O},{close},{stated}";
        }

        string text = $"Date,Close,{name}\n" + Days("2022-01-31", "2022-02-28", Row);
        Assert.Equal([$"A 2022-02 {expected}"], From("frequency = 'daily'", ("A.csv", text)).Returns);
    }

    [Fact]
    public void StatedChange_AfterAMissingRow_DoesNotLoseThatRowsMove()
    {
        string rows = Days("2022-01-31", "2022-02-28", (day, n) => day == SplitDay ? "" : $"{day:O},{600 - (3 * n)},{603 - (3 * n)}");
        Assert.Equal(["A 2022-02 -0.1"], From("frequency = 'daily'", ("A.csv", "Date,Close,pre_close\n" + rows)).Returns);
    }

    [Theory]
    [InlineData("", "T15:00:00Z", 1)]
    [InlineData("", " 23:00:00+00:00", 1)]
    [InlineData("time_zone = 'Asia/Kolkata'", "T18:30:00Z", 0)]
    public void LocalMidnight_WrittenInUtc_IsItsOwnDay(string keys, string time, int warnings)
    {
        var read = From(keys, ("a.csv", "Date,A\n" + Days("2022-01-31", "2022-02-28", (day, n) => $"{day.AddDays(-1):O}{time},{100 + n}")));
        Assert.Equal(["A 2022-02 0.2"], read.Returns);
        Assert.Equal(warnings, read.Warnings.Count(warning => warning.Contains("time_zone = ")));
    }

    [Theory]
    [InlineData("T21:00:00Z", 0)]
    [InlineData("T22:00:00Z", 1)]
    public void ClosingTime_OnWeekdays_KeepsItsDay(string time, int warnings)
    {
        var read = From("", ("a.csv", "Date,A\n" + Days("2022-01-31", "2022-02-28", (day, step) => $"{day:O}{time},{100 + step}")));
        Assert.Equal(["A 2022-02 0.2"], read.Returns);
        Assert.Equal(warnings, read.Warnings.Length);
    }

    [Theory]
    [InlineData("2022-09-29", "Friday Saturday", "", true)]
    [InlineData("2022-09-29", "Saturday Sunday", "", false)]
    [InlineData("2022-07-28", "Friday Saturday", "", false)]
    [InlineData("2022-07-29", "", "", false)]
    [InlineData("2024-03-28", "Saturday Sunday", "2023-04-07", true)]
    [InlineData("2024-03-28", "Saturday Sunday", "", false)]
    [InlineData("2021-05-28", "Saturday Sunday", "2020-05-25", true)]
    [InlineData("2021-05-28", "Saturday Sunday", "", false)]
    [InlineData("2021-12-30", "Saturday Sunday", "2020-12-31", true)]
    public void LastMonth_IsFinished_ByTheMarketsOwnCalendar(string last, string weekend, string holiday, bool isFinished)
    {
        bool Trades(DateOnly day) => !weekend.Contains($"{day.DayOfWeek}") && $"{day:O}" != holiday;
        var read = From("", ("a.csv", "Date,A\n" + Days("2020-01-01", last, (day, step) => $"{day:O},{100 + step}", Trades)));
        Assert.Equal(isFinished, read.Returns[^1].Contains(last[..7]));
        Assert.Equal(weekend.Length == 0 ? 365 : 252, read.Contents.DaysInYear);
    }

    [Fact]
    public void YearlyRate_IsSpreadOverTheDaysThatItsOwnColumnHas()
    {
        string rows = Days("2021-01-01", "2021-02-28", (day, _) => $"{day:O},3.65,{(IsWeekday(day) ? "2.52" : ".")}", _ => true);
        using var project = new Project("[series.r]\npath = 'prices.csv'", "observation_date,DFF,DTB3\n" + rows);
        var read = From(project);
        Assert.Equal([365, 252], read.Contents.Columns.Select(column => column.DaysInYear));
        Assert.Contains($"DFF 2021-02 {Math.Pow(1.0001, 28) - 1:0.######}", read.Returns);
        Assert.Contains($"DTB3 2021-02 {Math.Pow(1.0001, 20) - 1:0.######}", read.Returns);
    }

    [Fact]
    public void RiskFree_OfImpossibleSize_WarnsUntilItHasItsOwnEntry()
    {
        const string Factors = "[series.f]\npath = 'prices.csv'\nvalues = 'returns'\n";
        using var project = new Project(Factors, "date,WML,RF\n2000-01-31,-1.4,0.3\n2000-02-29,0.1,0.3\n");
        var warnings = project.Run("ingest").Warnings;
        Assert.Contains(warnings, warning => warning.Contains("RF reaches 30%") && warning.Contains("only = [\"RF\"]"));
        Assert.Contains(warnings, warning => warning.Contains("kept 1 return of under -100%, first WML 2000-01-31"));
        const string Rate = "[series.r]\npath = 'prices.csv'\nonly = ['RF']\nvalues = 'percent'\n[roles]\nrisk_free = 'r'";
        project.Write("study.toml", Factors + Rate);
        Assert.DoesNotContain(project.Run("ingest").Warnings, warning => warning.Contains("risk-free"));
        Assert.Equal([-1.4, 0.003], project.Numbers("select distinct ret from ingest.series where ret < 0.1 order by all"));
    }

    [Fact]
    public void Series_WithManyLossesOfOverEverything_IsInPercent()
    {
        const string Study = "[series.f]\npath = 'prices.csv'\nvalues = 'returns'";
        using var project = new Project(Study, "date,A\n2000-01,-2\n2000-02,-3\n2000-03,-4\n");
        Assert.Contains("values = \"percent\"", project.Refusal("ingest"));
    }
}
