namespace Momentum.Cli.Terminal;

/// <summary>Prints which tasks are stale, and why.</summary>
internal static class StatusSummary
{
    public static void Print(IReadOnlyList<TaskState> tasks)
    {
        Messages.Table(["State", "Task", "Why"], tasks.Select(Row));
        int stale = tasks.Count(task => task.Reason is not null);
        string total = stale == 0 ? $"All {tasks.Count} tasks are fresh." : $"{stale} of {Words.Count(tasks.Count, "task")} stale.";
        Console.Out.WriteLine($"\n{total}");
    }

    private static string[] Row(TaskState task) => [task.Reason is null ? "fresh" : "stale", task.Task, task.Reason ?? ""];
}
