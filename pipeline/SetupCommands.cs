using Cocona;
using Cocona.Application;
using Momentum.Stages.Reporting.Formats;
using Momentum.Engine.Setup;
using Momentum.Engine.Synthetic;

namespace Momentum.Cli;

/// <summary>The commands that write a study.</summary>
internal sealed class SetupCommands(ICoconaAppContextAccessor app)
{
    [Command(Description = "Look at data files, say what they are, and write a momentum.toml that runs on them")]
    public void Init([Argument(Description = "Files, folders, globs or https addresses. By default this folder")] string[]? path = null) =>
        Exit.With(() =>
        {
            if (File.Exists(SyntheticMarket.StudyName))
            {
                throw new InputException(
                    SyntheticMarket.StudyName,
                    "this study already exists, and is left as it is. Rename or remove it first."
                );
            }

            var draft = new StudyDraft(
                path is { Length: > 0 } ? path : ["."],
                Environment.CurrentDirectory,
                new RunOptions { Cancellation = app.Current!.CancellationToken }
            );
            File.WriteAllText(SyntheticMarket.StudyName, draft.Text);
            string findings = string.Join('\n', draft.Findings.Select(PlainFormat.Safe));
            string next = draft.HasOpenQuestion ? "answer the open question in it, and then momentum run" : "momentum run";
            Console.Out.WriteLine($"{findings}\n\nWrote {SyntheticMarket.StudyName}. Next: {next}");
            return Exit.Success;
        });

    [Command(Description = "Write a seeded synthetic market, with a study that runs every paper on it")]
    public void Synth(
        [Argument(Description = "The folder to write to")] string dir,
        [Option(Description = "Stocks ever listed; about half are listed at any time")] int assets = 900,
        [Option(Description = "Years, ending in 2016")] int years = 31,
        [Option(Description = "The seed of every random draw")] int seed = 1,
        [Option(Description = "How much momentum to plant; 0 for none")] double momentum = 1
    ) =>
        Exit.With(() =>
        {
            string study = SyntheticMarket.Write(
                dir,
                new MarketSettings
                {
                    Assets = assets,
                    Years = years,
                    Seed = seed,
                    Momentum = momentum,
                },
                app.Current!.CancellationToken
            );
            Console.Out.WriteLine(
                $"Wrote a synthetic market of {Words.Count(assets, "stock")} over {Words.Count(years, "year")}. Next: momentum run {study}"
            );
            return Exit.Success;
        });
}
