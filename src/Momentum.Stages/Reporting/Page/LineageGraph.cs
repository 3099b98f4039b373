using System.Text;

namespace Momentum.Stages.Reporting.Page;

/// <summary>Every task and the tasks that it reads, for Graphviz.</summary>
internal static class LineageGraph
{
    public static string Dot(ReportInputs inputs)
    {
        var dot = new StringBuilder();
        if (inputs.IsSynthetic)
        {
            dot.Append($"// {ReportInputs.SyntheticNotice}\n");
        }

        dot.Append("digraph lineage {\n  rankdir = LR;\n  node [shape = box];\n");
        foreach (var task in inputs.Tasks)
        {
            dot.Append($"  {Quoted(task)};\n");
            foreach (var source in task.Reads.Select(input => input.Task).Distinct())
            {
                dot.Append($"  {Quoted(source)} -> {Quoted(task)};\n");
            }
        }

        return dot.Append("}\n").ToString();
    }

    private static string Quoted(WorkTask task)
    {
        string escaped = task.Name.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
