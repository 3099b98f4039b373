using System.Text.RegularExpressions;
using Momentum.Engine.Planning;

namespace Momentum.Tests.Docs;

/// <summary>The example SQL is run with the synthetic market's tests.</summary>
public class ManualTests
{
    [Fact]
    public void EveryStudyInTheText_IsValid()
    {
        var studies = Manual.Blocks("toml");
        Assert.NotEmpty(studies);
        Assert.All(studies, text =>
            ExhibitCheck.Run(new StudyFile("study.toml", text.Contains("path =") ? text : text + Project.Assets).Resolve())
        );
    }

    [Fact]
    public void EveryLink_LeadsSomewhere() =>
        Assert.All(
            Manual.Pages.SelectMany(page =>
                Regex
                    .Matches(File.ReadAllText(page), @"\]\(([^)]+)\)")
                    .Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value.Split('#')[0]))
            ),
            path => Assert.True(Path.Exists(path), path)
        );

    [Fact]
    public void EveryKindOfWarning_IsListed() =>
        Assert.All(Enum.GetValues<WarningKind>(), kind => Assert.Contains($"`{kind.Word()}`", Manual.Page("warnings.md")));
}
