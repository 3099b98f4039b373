using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>
/// Makes one point of the observations that share an asset and date. Those that agree collapse; those that differ
/// are an error, unless they come from two downloads whose adjusted prices differ by one factor throughout.
/// </summary>
internal sealed class Merger(SourceData data, Source source)
{
    /// <summary>Wide enough for prices rounded to six figures, and far below any real day's move.</summary>
    private const double SpliceTolerance = 1e-4;

    private readonly Field[][] sheetFields = [.. data.Sheets.Select(sheet => sheet.Fields)];
    private readonly Dictionary<(int Asset, int Sheet), double> scales = [];
    private readonly Dictionary<(int Asset, int First, int Second), Overlap> overlaps = [];
    private readonly int[] lastSheet = [.. data.Assets.Select(_ => -1)];

    public long Collapsed { get; private set; }

    /// <param name="list">The month's observations. Passing them by value costs as much as all the rest on some processors.</param>
    /// <param name="group">Sort keys whose low halves index those of one asset, frequency and day.</param>
    /// <param name="date">That day.</param>
    /// <param name="point">Takes the result.</param>
    public void Merge(in ObservationList list, ReadOnlySpan<ulong> group, DateOnly date, ref Point point)
    {
        var first = list[(int)group[0]];
        point.Reset(first.Asset, date);
        if (group.Length == 1)
        {
            Copy(first, ref point);
        }
        else
        {
            MergeMany(list, group, ref point);
        }

        if (source.Invert)
        {
            (point[Field.Price], point[Field.AdjustedPrice]) = (1 / point[Field.Price], 1 / point[Field.AdjustedPrice]);
            point[Field.Return] = point[Field.Return] > -1 ? (1 / (1 + point[Field.Return])) - 1 : double.NaN;
        }
    }

    public static bool AreAlike(double price, double other) => Math.Abs((price / other) - 1) < SpliceTolerance;

    public InputException Conflict(Observation one, Observation other, Field field, string when)
    {
        var (a, b) = ((one.Sheet, one.Line, Value: one[field]), (other.Sheet, other.Line, Value: other[field]));
        (a, b) = (a.Sheet, a.Line).CompareTo((b.Sheet, b.Line)) < 0 ? (a, b) : (b, a);
        string Show(double value) => field == Field.Exchange ? data.Names.Exchange(value)! : $"{value}";
        string Where(int sheet, long line) => data.Sheets[sheet].Layout.Sheet.Where(line);
        return new InputException(
            Where(b.Sheet, b.Line),
            $"{data.Assets[one.Asset].Name} has the {field.Word().Replace('-', ' ')} {Show(b.Value)} for {when} here, but {Show(a.Value)} in {Where(a.Sheet, a.Line)}. Remove one of the two rows."
        );
    }

    /// <summary>One shared date cannot tell a rescaled history from a wrong price.</summary>
    /// <returns>The assets whose downloads were joined.</returns>
    public List<string> Finish() =>
        overlaps.Values.FirstOrDefault(overlap => overlap is { Dates: 1, Conflict: not null })?.Conflict is { } conflict
            ? throw conflict
            :
            [
                .. overlaps
                    .Where(overlap => overlap.Value.Conflict is not null)
                    .Select(overlap => data.Assets[overlap.Key.Asset].Name)
                    .Distinct()
                    .Order(StringComparer.Ordinal),
            ];

    /// <summary>How far rounding to cents may have moved a price, as a share of it; a penny stock gets no more than a dearer one.</summary>
    private static double Rounding(double price) => Math.Round(price, 2) == price ? 0.005 / Math.Max(price, 5) : 0;

    private void Copy(in Observation observation, ref Point point)
    {
        bool hadPrice = point.Has(Field.AdjustedPrice);
        foreach (var field in sheetFields[observation.Sheet])
        {
            point[field] = point.Has(field) ? point[field] : observation[field];
        }

        if (!hadPrice && point.Has(Field.AdjustedPrice))
        {
            lastSheet[point.Asset] = observation.Sheet;
            point[Field.AdjustedPrice] *= scales.Count == 0 ? 1 : scales.GetValueOrDefault((point.Asset, observation.Sheet), 1);
        }
    }

    private void MergeMany(ObservationList list, ReadOnlySpan<ulong> group, ref Point point)
    {
        // The sheet that gave the last price leads, so that a chain of prices stays on one scale.
        int asset = point.Asset;
        int[] order =
        [
            .. group
                .ToArray()
                .Select(key => (int)key)
                .OrderBy(index => (list[index].Sheet != lastSheet[asset], list[index].Sheet, list[index].Line)),
        ];
        for (int later = 0; later < order.Length; later++)
        {
            bool repeats = false;
            foreach (var field in sheetFields[list[order[later]].Sheet])
            {
                var one = list[order[later]];
                int earlier = Array.FindIndex(order, 0, later, index => !double.IsNaN(list[index][field]));
                if (earlier >= 0 && !double.IsNaN(one[field]))
                {
                    Compare(list[order[earlier]], one, field, point.Date);
                    repeats = true;
                }
            }

            Collapsed += repeats ? 1 : 0;
            Copy(list[order[later]], ref point);
        }
    }

    private void Compare(Observation lead, Observation other, Field field, DateOnly date)
    {
        var key = (lead.Asset, Math.Min(lead.Sheet, other.Sheet), Math.Max(lead.Sheet, other.Sheet));
        bool agree = lead[field] == other[field];
        if (field == Field.AdjustedPrice && lead.Sheet != other.Sheet)
        {
            double ratio = lead.Sheet < other.Sheet ? lead[field] / other[field] : other[field] / lead[field];
            double rounding = Rounding(lead[field]) + Rounding(other[field]);
            if (!overlaps.TryGetValue(key, out var overlap))
            {
                overlaps[key] = overlap = new Overlap(ratio, rounding, agree ? null : Conflict(lead, other, field, $"{date:O}"));
            }

            // The latest shared date sets the scale, so the return across the join is the continuing file's own.
            scales[(lead.Asset, other.Sheet)] = scales.GetValueOrDefault((lead.Asset, lead.Sheet), 1) * (lead[field] / other[field]);
            overlap.See(date);
            agree =
                overlap.Conflict is null ? agree
                : Math.Abs((ratio / overlap.Ratio) - 1) < SpliceTolerance + rounding + overlap.Rounding ? true
                : throw overlap.Conflict;
        }

        // Yahoo's quoted close is itself restated by a split.
        if (!agree && !(field == Field.Price && overlaps.GetValueOrDefault(key)?.Conflict is not null))
        {
            throw Conflict(lead, other, field, $"{date:O}");
        }
    }

    private sealed record Overlap(double Ratio, double Rounding, InputException? Conflict)
    {
        private DateOnly last;

        public int Dates { get; private set; }

        public void See(DateOnly date) => (Dates, last) = (Dates + (date == last ? 0 : 1), date);
    }
}
