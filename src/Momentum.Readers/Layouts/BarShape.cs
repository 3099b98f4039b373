using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Four columns that behave as one asset's open, high, low and close, whatever their names.</summary>
/// <param name="High">The column that is never under the other three.</param>
/// <param name="Low">The column that is never over them.</param>
/// <param name="First">The earlier of the two between them.</param>
/// <param name="Second">The later.</param>
internal sealed record BarShape(int High, int Low, int First, int Second)
{
    private const int FewestRows = 5;
    private const int MostColumns = 12;

    /// <summary>Whether they come as open, high, low and close, the one order that leaves no doubt.</summary>
    public bool IsInUsualOrder => First < High && High < Low && Low < Second;

    public static BarShape? Find(SheetSample sample, DatedHeader dated)
    {
        var named = dated.OtherColumns();
        if (named.Count is < 4 or > MostColumns)
        {
            return null;
        }

        var rows = sample.RowsBelow(dated.End).FindAll(dated.IsDated);
        var mark = MarkOf(sample, rows, named);
        double[] Numbers(int column) =>
            [.. rows.Select(row => NumberText.TryParse(row[column], mark, out double x, out _) ? x : double.NaN)];

        var columns = named.ToDictionary(column => column, Numbers);
        var shapes = Candidates(named).Where(shape => shape.Fits(columns));
        return shapes.OrderByDescending(shape => shape.IsInUsualOrder).FirstOrDefault();
    }

    private static DecimalMark MarkOf(SheetSample sample, List<Row> rows, List<int> columns)
    {
        var marks = rows.SelectMany(row => columns.Select(column => NumberText.MarkOf(row[column])));
        return sample.Source.Decimal ?? marks.FirstOrDefault(mark => mark is not null) ?? DecimalMark.Point;
    }

    /// <summary>A high and a low always stand side by side.</summary>
    private static IEnumerable<BarShape> Candidates(List<int> columns)
    {
        foreach (var (left, right) in columns.Zip(columns.Skip(1)))
        {
            var others = columns.Except([left, right]).ToList();
            foreach (var (index, first) in others.Index())
            {
                foreach (int second in others.Skip(index + 1))
                {
                    yield return new BarShape(left, right, first, second);
                    yield return new BarShape(right, left, first, second);
                }
            }
        }
    }

    /// <summary>Four assets can keep an order too, but they do not stay this close while they move further than that.</summary>
    private bool Fits(Dictionary<int, double[]> columns)
    {
        var bars = Enumerable
            .Range(0, columns[High].Length)
            .Select(row => (High: columns[High][row], Low: columns[Low][row], One: columns[First][row], Other: columns[Second][row]))
            .Where(bar => bar.High > 0 && bar.Low > 0 && bar.One > 0 && bar.Other > 0)
            .ToList();
        int inOrder = bars.Count(bar => bar.High >= Math.Max(bar.One, bar.Other) && bar.Low <= Math.Min(bar.One, bar.Other));
        if (bars.Count < FewestRows || inOrder < 0.97 * bars.Count)
        {
            return false;
        }

        double range = bars.Average(bar => Math.Log(bar.High / bar.Low));
        double step = bars.Zip(bars.Skip(1)).Average(pair => Math.Abs(Math.Log(pair.Second.Other / pair.First.Other)));
        return range < 0.4 && range < 5 * step;
    }
}
