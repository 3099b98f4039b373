using Cocona;
using Momentum.Cli.Terminal;
using Momentum.Engine.Inspection;

namespace Momentum.Cli;

/// <summary>The command that reads a finished sweep.</summary>
internal sealed class SweepCommands
{
    [Command(Description = "Print one variant of a sweep as an ordinary strategy, to paste into the study")]
    public void Variant(
        [Argument(Description = "The variant, as the view sweep_variants names it")] string name,
        [Option(Description = "Its sweep, if several have a variant of that name")] string? sweep = null,
        [Option(Description = Arguments.DatabaseHelp)] string db = Arguments.DefaultDatabase
    ) =>
        Exit.With(() =>
        {
            using var results = new Results(db, inCurrentFormat: true);
            Messages.Warnings(results.Warnings());

            // The first line break keeps the text valid when it is appended to a study that ends without one.
            Console.Out.Write($"\n{StoredVariants.Toml(results, name, sweep)}");
            return Exit.Success;
        });
}
