using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>The rows of a sheet that one thread reads.</summary>
/// <param name="Layout">The sheet.</param>
/// <param name="Sheet">Its number within the source.</param>
/// <param name="Open">Starts the reading.</param>
/// <param name="IsWhole">Whether it is the sheet's only piece.</param>
/// <param name="IsLast">Whether it ends the sheet.</param>
internal sealed record SheetPiece(Layout Layout, int Sheet, Func<Grid> Open, bool IsWhole, bool IsLast)
{
    /// <summary>With several each, a thread that starts late does not keep the others waiting.</summary>
    private const int PiecesPerThread = 6;

    /// <summary>Where rejects are allowed a sheet is read whole, since a stray quote across a cut would reject other rows.</summary>
    public static List<SheetPiece> Cut(IEnumerable<Layout> layouts, Source source, int threads)
    {
        var pieces = new List<SheetPiece>();
        foreach (var (sheet, layout) in layouts.Index())
        {
            var opens = layout.Sheet.Split?.Invoke(source.AllowRejects || threads == 1 ? 1 : PiecesPerThread * threads) ?? [layout.Sheet.Open];
            pieces.AddRange(opens.Select((open, index) => new SheetPiece(layout, sheet, open, opens.Count == 1, index == opens.Count - 1)));
        }

        return pieces;
    }
}
