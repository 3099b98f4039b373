using Momentum.Readers.Files;
using Momentum.Readers.Formats;
using Momentum.Readers.Layouts;

namespace Momentum.Stages.Ingest;

/// <summary>Reads the files that a universe's <c>membership</c> names.</summary>
internal sealed class MembershipTask(Universe universe, IReadOnlyList<FoundFile> files)
    : WorkTask(StageName.Ingest, $"membership {string.Join(", ", universe.Rules.Membership)}")
{
    public override IEnumerable<FileInput> Files => files.Select(file => new FileInput(file.Name, file.Hash));

    public override IEnumerable<Table> Writes => [Tables.Memberships];

    public static List<Spell> Read(Universe universe, IReadOnlyList<FoundFile> files, Warn warn)
    {
        var source = new Source
        {
            Place = universe.Place,
            Name = "membership",
            Paths = universe.Rules.Membership,
        };
        var spells = new List<Spell>();
        using var unpacker = new Unpacker(source, warn);
        foreach (var sheet in files.SelectMany(unpacker.Sheets))
        {
            spells.AddRange(MembershipTable.Of(SheetSample.Take(sheet, source, warn)).Read());
        }

        return spells;
    }

    public override void Build(TaskContext context)
    {
        foreach (var spell in Read(universe, files, context.Warn))
        {
            context.Writer(Tables.Memberships).Row().Add(spell.Asset).Add(spell.Start).Add(spell.End);
        }
    }
}
