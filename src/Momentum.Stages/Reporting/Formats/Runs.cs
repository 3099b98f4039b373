namespace Momentum.Stages.Reporting.Formats;

/// <summary>Neighbours in a list that are equal.</summary>
internal sealed record Run<T>(T Value, int Start, int Length);

internal static class Runs
{
    public static List<Run<T>> Of<T>(IEnumerable<T> items)
    {
        var runs = new List<Run<T>>();
        foreach (var (index, item) in items.Index())
        {
            if (runs.Count > 0 && EqualityComparer<T>.Default.Equals(runs[^1].Value, item))
            {
                runs[^1] = runs[^1] with { Length = runs[^1].Length + 1 };
            }
            else
            {
                runs.Add(new Run<T>(item, index, 1));
            }
        }

        return runs;
    }
}
