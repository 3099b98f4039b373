using Momentum.Engine.Setup;

namespace Momentum.Tests.Ingest;

public class InitTests
{
    private static readonly string[] Expected = ["OAK 2022-02 0.1", "YEW 2022-02 -0.05"];

    [Theory]
    [InlineData(".", "prices/OAK.csv", "prices/YEW.csv", "prices/ELM.csv")]
    [InlineData("prices", "prices/OAK/daily.csv", "prices/YEW/daily.csv", "prices/ELM/daily.csv")]
    public void Folder_IsNamed_SoThatNewFilesCount_AndAFailedDownloadStopsNothing(string given, string oak, string yew, string added)
    {
        using var project = new Project()
            .Write(oak, "Date,Close\n" + LayoutTests.Closes(10, 11, 3))
            .Write(yew, "Date,Close\n" + LayoutTests.Closes(20, 19, 2))
            .Write(oak.Replace("OAK", "ASH"), "{\n\"Error Message\": \"Too many requests, try later\"\n}\n")
            .Write("prices/F-F_Factors.csv", ",Mkt-RF,RF\n202202,1,0.4\n")
            .Write("sectors.csv", "ticker,sector\nOAK,Wood\n");
        project.Write("study.toml", new StudyDraft([given], project.Folder, project.Options).Text);
        project.Write(added, "Date,Close\n" + LayoutTests.Closes(10, 12, 2));
        var read = Ingested.From(project);
        Assert.Equal(["ELM 2022-02 0.2", .. Expected], read.Returns);
        Assert.Contains("ASH", Assert.Single(read.Warnings));
        Assert.Equal(given == ".", read.Contents.OtherColumns.Any(column => column.Name == "industry"));
    }

    [Fact]
    public void OpenQuestion_IsWrittenAtItsKey_AndItsAnswerRuns()
    {
        using var project = new Project(null, "date,OAK,YEW\n01/01/2022,10,20\n01/02/2022,11,19\n");
        var draft = new StudyDraft(["prices.csv"], project.Folder, project.Options);
        Assert.True(draft.HasOpenQuestion);
        Assert.Contains("day or the month first", project.Write("study.toml", draft.Text).Refusal());
        project.Write("study.toml", draft.Text.Replace("# dates = \"day-first\"", "dates = \"day-first\""));
        Assert.Equal(Expected, Ingested.From(project).Returns);
    }

    [Fact]
    public void Address_ThatFails_IsLeftOutBesideTheRest()
    {
        using var project = new Project(null, "date,OAK,YEW\n2022-01-31,10,20\n2022-02-28,11,19\n");
        var draft = new StudyDraft(["ftp://localhost/more.csv", "prices.csv"], project.Folder, project.Options);
        Assert.Contains(draft.Findings, finding => finding.StartsWith("left out: ftp://localhost/more.csv"));
        Assert.Equal(Expected, Ingested.From(project.Write("study.toml", draft.Text)).Returns);
    }
}
