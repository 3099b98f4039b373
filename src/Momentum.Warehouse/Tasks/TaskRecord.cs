namespace Momentum.Warehouse.Tasks;

/// <summary>What a task last built, and from what. Code, settings and inputs together are its fingerprint.</summary>
/// <param name="Id">The task's number.</param>
/// <param name="Code">The version of the code.</param>
/// <param name="Settings">The task's settings.</param>
/// <param name="Inputs">The hash of each file and table it read.</param>
/// <param name="Outputs">The hash of each table it wrote.</param>
/// <param name="Files">The hash of each file it wrote, by its path within the output folder.</param>
/// <param name="Summary">What the task left for the planner of a later run.</param>
/// <param name="IsFinished">False while a long task has saved only some of its months.</param>
internal sealed record TaskRecord(
    int Id,
    string Code,
    string Settings,
    Hashes Inputs,
    Hashes Outputs,
    Hashes Files,
    string? Summary,
    bool IsFinished
)
{
    /// <summary>Reads a row whose first columns are these properties, in order.</summary>
    public static TaskRecord Read(RowReader row) =>
        new(
            Id: row.Integer(0),
            Code: row.Text(1),
            Settings: row.Text(2),
            Inputs: Hashes.Parse(row.Text(3)),
            Outputs: Hashes.Parse(row.Text(4)),
            Files: Hashes.Parse(row.Text(5)),
            Summary: row.OptionalText(6),
            IsFinished: row.Boolean(7)
        );
}
