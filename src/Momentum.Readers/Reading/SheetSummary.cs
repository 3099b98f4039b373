using System.Collections;
using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

internal sealed record RejectedRow(string File, long Line, string Reason, string Text);

/// <summary>What one sheet holds of one asset.</summary>
internal sealed class Coverage(string name, int asset)
{
    public string Name => name;

    /// <summary>Its number within the source, or -1 until it has an observation.</summary>
    public int Asset { get; set; } = asset;

    public DateOnly First { get; set; } = DateOnly.MaxValue;

    public DateOnly Last { get; set; }

    /// <summary>The country on its earliest row, and that row's date.</summary>
    public (DateOnly Date, string Name)? Country { get; set; }
}

/// <summary>What reading one sheet found, besides the observations.</summary>
/// <param name="layout">The sheet.</param>
/// <param name="isPiece">Whether it will be joined with other pieces, and so must keep its days.</param>
internal sealed class SheetSummary(Layout layout, bool isPiece)
{
    private static readonly int FirstDay = new DateOnly(DateText.FirstYear, 1, 1).DayNumber;

    private BitArray? marks = new(366 * (DateText.LastYear - DateText.FirstYear + 1));
    private int[] days = [];

    public Layout Layout => layout;

    public List<Coverage> Assets { get; } = [];

    public List<RejectedRow> Rejects { get; } = [];

    public HashSet<string> Currencies { get; } = [.. layout.Currencies];

    /// <summary>A bit for each field that has a value somewhere.</summary>
    public int FieldsSeen { get; set; }

    /// <summary>Those fields. Loops over them, and not over all the source's, spare daily prices the columns of the files beside them.</summary>
    public Field[] Fields => field ??= [.. Enum.GetValues<Field>().Where(each => (FieldsSeen & (1 << (int)each)) != 0)];

    public long Observations { get; set; }

    public long BlankRows { get; set; }

    public long Impossible { get; set; }

    public bool CountryChanges { get; set; }

    public bool LooksWeekly { get; private set; }

    public bool LooksQuarterly { get; private set; }

    public Dating Dating { get; private set; }

    public bool HasTwoDaysInAMonth { get; private set; }

    public DateOnly FirstDate { get; private set; } = DateOnly.MaxValue;

    /// <summary>The last date with a return, price or level.</summary>
    public DateOnly LastDate { get; private set; }

    /// <summary>Known only once the whole source has been read.</summary>
    public Frequency Frequency { get; set; }

    public bool GivesReturns => LastDate != default;

    public void See(DateOnly date)
    {
        // A write on every row would fight another thread's for the cache line.
        if (!marks![date.DayNumber - FirstDay])
        {
            marks[date.DayNumber - FirstDay] = true;
        }
    }

    /// <summary>Ends the reading. Thousands of sheets cannot each keep a mark for every possible day.</summary>
    public void Close()
    {
        int[] words = new int[(marks!.Length + 31) / 32];
        marks.CopyTo(words, 0);
        Settle([
            .. words
                .Index()
                .Where(word => word.Item != 0)
                .SelectMany(word => Enumerable.Range(32 * word.Index, 32))
                .Where(day => marks[day]),
        ]);
    }

    /// <summary>Takes in what was found in the next piece of the same sheet.</summary>
    public SheetSummary Join(SheetSummary next)
    {
        var known = Assets.ToDictionary(asset => asset.Asset);
        foreach (var asset in next.Assets)
        {
            if (!known.TryGetValue(asset.Asset, out var ours))
            {
                Assets.Add(asset);
                continue;
            }

            CountryChanges |= ours.Country is { } one && asset.Country is { } other && one.Name != other.Name;
            ours.Country = ours.Country is null || asset.Country?.Date < ours.Country.Value.Date ? asset.Country : ours.Country;
            (ours.First, ours.Last) = (
                asset.First < ours.First ? asset.First : ours.First,
                asset.Last > ours.Last ? asset.Last : ours.Last
            );
        }

        Rejects.AddRange(next.Rejects);
        Currencies.UnionWith(next.Currencies);
        (FieldsSeen, CountryChanges) = (FieldsSeen | next.FieldsSeen, CountryChanges || next.CountryChanges);
        (Observations, BlankRows, Impossible) = (
            Observations + next.Observations,
            BlankRows + next.BlankRows,
            Impossible + next.Impossible
        );
        Settle([.. days.Union(next.days).Order()]);
        return this;
    }

    private void Settle(int[] seen)
    {
        double ShareApart(int least, int most) =>
            seen.Zip(seen.Skip(1), (one, next) => next - one).Count(apart => apart >= least && apart <= most) / (double)seen.Length;
        LooksWeekly = seen.Length > 12 && ShareApart(6, 8) > 0.8;
        (FirstDate, LastDate) =
            seen.Length > 0
                ? (DateOnly.FromDayNumber(FirstDay + seen[0]), DateOnly.FromDayNumber(FirstDay + seen[^1]))
                : (FirstDate, LastDate);
        HasTwoDaysInAMonth = seen.Skip(1).Where((day, before) => day - seen[before] < DateOnly.FromDayNumber(FirstDay + day).Day).Any();
        LooksQuarterly = seen.Length > 4 && ShareApart(85, 97) + ShareApart(360, 371) > 0.7;
        Dating = Dating.Of([.. seen.TakeLast(25).Select(day => DateOnly.FromDayNumber(FirstDay + day))]);
        (marks, days) = (null, isPiece ? seen : []);
    }
}
