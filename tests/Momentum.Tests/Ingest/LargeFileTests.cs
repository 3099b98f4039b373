using System.Text;

namespace Momentum.Tests.Ingest;

/// <summary>A file of over 5 MB is read in pieces.</summary>
public class LargeFileTests
{
    private static readonly List<Quote> Quotes = Panels.Random(1, 200, 60, daily: true);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Read_InPieces_GivesWhatOneReaderDoes(string encoding)
    {
        using var project = new Project(Project.Assets).Write(
            "prices.csv",
            Quotes.Csv().Replace("\n", "\r\n"),
            Encoding.GetEncoding(encoding)
        );
        Assert.Equal(encoding == "utf-8", Readers.Streams.FilePiece.Cut(project.PathOf("prices.csv")).Count > 1);
        project.Run("ingest", options => options with { Threads = 2 });

        // Where rejects are allowed, a file is read whole.
        project.Write("study.toml", Project.Assets + "allow_rejects = true\n");
        project.Run("ingest", options => options with { Out = project.PathOf("one") });
        const string Stored = "select outputs, summary[33:] from warehouse.tasks where name = 'ingest/assets'";
        Assert.Equal(project.Rows(Stored, "one"), project.Rows(Stored));
    }

    [Fact]
    public void Read_ABadRowInALaterPiece_NamesItsLine()
    {
        using var project = new Project(Project.Assets, Quotes.Csv() + "S001,2001-01-02,oops,1,1\n");
        Assert.StartsWith(
            $"prices.csv, line {Quotes.Count + 2}:",
            Assert.Throws<InputException>(() => project.Run("ingest", options => options with { Threads = 2 })).Message
        );
    }
}
