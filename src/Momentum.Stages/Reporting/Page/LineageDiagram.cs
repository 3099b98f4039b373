using System.Text;
using System.Text.RegularExpressions;

namespace Momentum.Stages.Reporting.Page;

/// <summary>Draws which tasks read which. It has a box for each kind of task, since a study can have hundreds.</summary>
internal sealed partial class LineageDiagram
{
    private const int Width = 760;
    private const int BoxWidth = 132;
    private const int BoxHeight = 36;
    private const int RowHeight = 68;
    private const int FirstRowCentre = 22;

    private readonly Dictionary<Kind, int> counts;
    private readonly Dictionary<Kind, HashSet<Kind>> parents;

    private LineageDiagram(IReadOnlyList<WorkTask> tasks)
    {
        counts = tasks.CountBy(KindOf).ToDictionary();
        parents = counts.Keys.ToDictionary(kind => kind, _ => new HashSet<Kind>());
        var arrows = tasks.SelectMany(task => task.Reads.Select(input => (From: KindOf(input.Task), To: KindOf(task))));
        foreach (var (from, to) in arrows.Distinct())
        {
            AddArrow(from, to);
        }
    }

    public static string Svg(IReadOnlyList<WorkTask> tasks) => new LineageDiagram(tasks).Draw();

    /// <summary>A <c>TailFitsTask</c> is of the kind "tail fits".</summary>
    private static Kind KindOf(WorkTask task)
    {
        string name = task.GetType().Name[..^"Task".Length];
        return new Kind(task.Stage, Capital().Replace(name, " $0").Trim().ToLowerInvariant());
    }

    /// <summary>An arrow that would run behind a box bows out to the right.</summary>
    private static string Arrow(Point from, Point to)
    {
        bool passesBox = to.Y - from.Y > RowHeight && Math.Abs(to.X - from.X) < BoxWidth;
        double bow = passesBox ? BoxWidth : 0;
        double top = from.Y + (BoxHeight / 2);
        double bottom = to.Y - (BoxHeight / 2);
        string path = $"M{from.X:0} {top:0} C{from.X + bow:0} {top + 24:0} {to.X + bow:0} {bottom - 24:0} {to.X:0} {bottom:0}";
        return $"<path d=\"{path}\" fill=\"none\" stroke=\"#8c959f\"/>\n";
    }

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();

    /// <summary>An arrow that would close a loop, or that a longer path implies, is left out.</summary>
    private void AddArrow(Kind from, Kind to)
    {
        if (from == to || Ancestors(from).Contains(to))
        {
            return;
        }

        parents[to].Add(from);
        parents[to].ExceptWith([.. parents[to].SelectMany(Ancestors)]);
    }

    private HashSet<Kind> Ancestors(Kind kind) => [.. parents[kind].SelectMany(parent => Ancestors(parent).Append(parent))];

    private int Depth(Kind kind) => parents[kind].Select(parent => Depth(parent) + 1).DefaultIfEmpty().Max();

    private string Draw()
    {
        var rows = counts.Keys.GroupBy(Depth).ToList();
        var centres = new Dictionary<Kind, Point>();
        foreach (var row in rows)
        {
            foreach (var (index, kind) in row.Index())
            {
                centres.Add(kind, new Point(Width * (index + 0.5) / row.Count(), (RowHeight * row.Key) + FirstRowCentre));
            }
        }

        var svg = new StringBuilder();
        svg.Append($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {(RowHeight * rows.Count) - FirstRowCentre}\"");
        svg.Append(" role=\"img\" aria-label=\"Which tasks read which\" font-family=\"Arial\" text-anchor=\"middle\">\n");
        foreach (var (kind, sources) in parents)
        {
            svg.AppendJoin("", sources.Select(source => Arrow(centres[source], centres[kind])));
        }

        foreach (var (kind, centre) in centres)
        {
            svg.Append(Box(kind, centre));
        }

        return svg.Append("</svg>\n").ToString();
    }

    private string Box(Kind kind, Point centre)
    {
        var (x, y) = centre;
        string detail = $"{kind.Stage}, {Words.Count(counts[kind], "task")}";
        return $"<rect x=\"{x - (BoxWidth / 2):0}\" y=\"{y - (BoxHeight / 2):0}\" width=\"{BoxWidth}\" height=\"{BoxHeight}\""
            + " rx=\"5\" fill=\"#f0f6fb\" stroke=\"#0072B2\"/>"
            + $"<text x=\"{x:0}\" y=\"{y - 2:0}\" font-size=\"12\">{kind.Name}</text>"
            + $"<text x=\"{x:0}\" y=\"{y + 12:0}\" font-size=\"10\" fill=\"#57606a\">{detail}</text>\n";
    }

    private readonly record struct Kind(string Stage, string Name);

    private readonly record struct Point(double X, double Y);
}
