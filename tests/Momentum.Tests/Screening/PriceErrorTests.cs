using Momentum.Tests.Ingest;

namespace Momentum.Tests.Screening;

public class PriceErrorTests
{
    private const string Removed =
        "select asset, strftime(month, '%m'), rule from screening.removals join ingest.assets using (asset_id) where frequency = 'monthly' order by all";

    [Fact]
    public void Daily_EachError_IsNamed_AndTheAdvisedScreensRemoveOnlyTheMonthsThatItSpoils()
    {
        var errors = new Dictionary<string, Func<DateOnly, double>>
        {
            ["Blip"] = day => day == new DateOnly(2022, 2, 9) ? 0.5 : 1,
            ["Cents"] = day => day >= new DateOnly(2022, 3, 9) ? 100 : 1,
            ["End"] = day => day == new DateOnly(2022, 2, 28) ? 0.7 : 1,
            ["Fine"] = day => day >= new DateOnly(2022, 3, 9) ? 0.6 : 1,
            ["Split"] = day => day >= new DateOnly(2022, 4, 6) ? 1 / 3.0 : 1,
            ["Zero"] = day => day == new DateOnly(2022, 3, 31) || day == new DateOnly(2022, 2, 9) ? 0 : 1,
        };
        string rows = Ingested.Days("2022-01-31", "2022-05-31", (day, step) =>
            $"{day:O},{string.Join(',', errors.Values.Select(error => (100 + (0.1 * step)) * error(day)))}"
        );
        using var project = new Project(Project.Assets, $"date,{string.Join(',', errors.Keys)}\n{rows}");
        var warnings = project.Run("screening").Warnings;
        string suspects = Assert.Single(warnings, warning => warning.EndsWith("[suspect-returns]"));
        Assert.Matches(@"worst in Cents \(\+10,\d+% in 2022-03\), Split \(-67% in 2022-04\)", suspects);
        Assert.Contains(warnings, warning => warning.Contains("Zero 2022-02-09") && warning.Contains("\"bad-prices\""));

        string advice = suspects[suspects.IndexOf("screens = [")..suspects.IndexOf("] under")];
        project.Write("study.toml", $"{Project.Assets}[universe]\n{advice}, 'bad-prices']");
        Assert.DoesNotContain(project.Run("screening").Warnings, warning => warning.EndsWith("[suspect-returns]"));
        Assert.Equal(
            [
                "Cents 03 screened-days",
                "Cents 03 spikes",
                "Cents 03 units",
                "End 02 false-prices",
                "End 03 false-prices",
                "Split 04 splits",
                "Zero 03 bad-prices",
                "Zero 04 bad-prices",
            ],
            project.Rows(Removed)
        );
    }

    [Fact]
    public void Monthly_SplitsAndJumpsAfterAFlatRun_AreFound()
    {
        using var project = Project.Ran(
            Project.Assets + "[universe]\nscreens = ['splits', 'flat-jumps', 'units']",
            """
            date,Brief,Flat,Pounds,Split
            2022-01,10,10,500,40
            2022-02,11,10,510,41
            2022-03,11,10,5.2,10.7
            2022-04,11,10,5.3,11
            2022-05,21,17,5.4,12
            """,
            "screening"
        );
        Assert.Equal(["Flat 05 flat-jumps", "Pounds 03 units", "Split 03 splits"], project.Rows(Removed));
    }
}
