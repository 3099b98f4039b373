using System.Collections.Concurrent;
using System.Globalization;

namespace Momentum.Studies;

/// <summary>A cell by its labels. A row with several labels has them joined by " / ".</summary>
public readonly record struct CellAddress(string Exhibit, string Panel, string Row, string Column);

/// <summary>The figures that a paper prints, from the CSV file beside its preset.</summary>
public static class PrintedFigures
{
    private static readonly ConcurrentDictionary<string, IReadOnlyDictionary<CellAddress, double>> ByPaper = [];

    /// <summary>Each figure is in the units that its cell shows. Exhibits go by their full names, such as gao-2017/table-1.</summary>
    public static IReadOnlyDictionary<CellAddress, double> Of(string paper) => ByPaper.GetOrAdd(paper, Load);

    private static Dictionary<CellAddress, double> Load(string paper)
    {
        var figures = EmbeddedFiles.Rows(typeof(PrintedFigures), $"{paper}.csv", row =>
        {
            var cell = new CellAddress($"{paper}/{row["exhibit"]}", row["panel"]!, row["row"]!, row["column"]!);
            string figure = row["figure"]!;
            return (cell, figure == "Inf" ? double.PositiveInfinity : double.Parse(figure, CultureInfo.InvariantCulture));
        });
        return figures.ToDictionary();
    }
}
