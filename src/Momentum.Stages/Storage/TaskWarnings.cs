namespace Momentum.Stages.Storage;

/// <summary>A task's warnings are stored with its rows, so that every run shows them and not only the one that built it.</summary>
internal static class TaskWarnings
{
    public static void Warn(this TaskContext context, WarningKind kind, string message) => context.Note(kind.Word(), message);

    /// <summary>By task, each one's in the order it gave them.</summary>
    public static ILookup<int, Warning> Stored(Database database, IEnumerable<WorkTask> tasks)
    {
        var kinds = Enum.GetValues<WarningKind>().ToDictionary(kind => kind.Word());
        var notes = database.List(
            $"""
            select task, kind, message from warehouse.notes
            where kind is not null and task in {Sql.AnyOf(tasks.Select(task => task.Id))} order by rowid
            """,
            row => (Task: row.Integer(0), Warning: new Warning(kinds[row.Text(1)], row.Text(2)))
        );
        return notes.ToLookup(note => note.Task, note => note.Warning);
    }
}
