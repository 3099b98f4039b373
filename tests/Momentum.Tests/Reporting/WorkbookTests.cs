using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Tests.Reporting;

/// <summary>The workbook is read back with another library than the one that wrote it.</summary>
public class WorkbookTests
{
    [Fact]
    public void Numbers_AreNumbers_AndTextStaysText()
    {
        string[] labels = ["=1+1", "007", "<b>&\"é\"", "2001-02", "_x0041_"];
        Cell[] cells = [new(-1.0 / 3), Cell.OfCount(12), new(null), new(double.PositiveInfinity), Cell.Blank];
        var rows = labels.Zip(cells, (label, cell) => new TextRow("", [label], [cell]));
        byte[] workbook = WorkbookFormat.Write([new TextTable("a/b", "Title", ["Name"], ["Value"], [.. rows])]);

        var sheet = Read(workbook)["a b"];
        Assert.Equal(["Name", .. labels], sheet[2..8].Select(row => row[0]));
        Assert.Equal(["Value", -0.3333333333, 12.0, "n/a", "Inf", null], sheet[2..8].Select(row => row[1]));
        using var zip = new ZipArchive(new MemoryStream(workbook));
        Assert.All(zip.Entries, entry => Assert.DoesNotMatch("<(x:)?f[ >]|<x:v></x:v>", new StreamReader(entry.Open()).ReadToEnd()));
    }

    [Fact]
    public void SheetNames_ThatExcelWouldRefuse_AreNumbered_AndTheContentsNameTheirFiles()
    {
        string[] names = ["contents", "history", new string('x', 40), new string('x', 41)];
        var sheets = Read(WorkbookFormat.Write([.. names.Select(name => new TextTable(name, "T", ["a"], ["b"], []))]));
        Assert.Equal(["Contents", "contents (1)", "history (2)", $"{names[2][..27]} (3)", $"{names[2][..27]} (4)"], sheets.Keys);
        Assert.Equal(names.Select(name => $"{name}.csv"), sheets["Contents"].Skip(1).Select(row => row[1]));
    }

    [Fact]
    public void Workbook_HoldsTheRunsTables_AndIsWrittenAgainOnlyWhenTheyChange()
    {
        using var project = Project.Ran(Project.Assets + Project.Halves, Panels.Random(1, 12, 24).Csv(), "reporting");
        string path = project.PathOf("out/tables/all.xlsx");
        var summary = Read(File.ReadAllBytes(path))["summary"];
        Assert.Equal(100 * project.Number("select avg(ret) from strategy_returns"), (double)summary[3][2], 1e-8);
        using (var zip = ZipFile.OpenRead(path))
        {
            Assert.All(zip.Entries, entry => Assert.Equal(1980, entry.LastWriteTime.Year));
        }

        var longAgo = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(path, longAgo);
        project.Run(change: options => options with { Force = true });
        Assert.Equal(longAgo, File.GetLastWriteTimeUtc(path));
        project.Write("prices.csv", Panels.Random(1, 12, 25).Csv()).Run();
        Assert.NotEqual(longAgo, File.GetLastWriteTimeUtc(path));
    }

    private static Dictionary<string, List<object[]>> Read(byte[] workbook)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(workbook));
        var sheets = new Dictionary<string, List<object[]>>();
        do
        {
            sheets[reader.Name] = [];
            while (reader.Read())
            {
                sheets[reader.Name].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }
        } while (reader.NextResult());

        return sheets;
    }
}
