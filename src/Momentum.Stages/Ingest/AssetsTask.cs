using Momentum.Readers.Files;
using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Stages.Ingest;

/// <summary>Reads an <c>[[assets]]</c> entry.</summary>
internal sealed class AssetsTask(Source source, IReadOnlyList<FoundFile> files, IngestOptions options, AssetNumbers numbers)
    : SourceTask(NameOf(source), source, files, options)
{
    /// <summary>The series of exchange rates, where the source is converted.</summary>
    public (SeriesTask Task, SeriesColumn Column)? ExchangeRate { get; set; }

    public override string Settings => $"{base.Settings} {ExchangeRate?.Column}";

    public override IEnumerable<Input> Reads => ExchangeRate is var (series, _) ? [series.Output(Tables.Series)] : [];

    public override IEnumerable<Table> Writes =>
        [
            .. base.Writes,
            Tables.Securities,
            Tables.RawMonthlyReturns,
            Tables.RawDailyReturns,
            Tables.LocalReturns,
            Tables.MonthEnds,
            Tables.Accounts,
            Tables.RawDelistings,
            Tables.BadPrices,
        ];

    protected override ExchangeRates? Rates(TaskContext context)
    {
        if (ExchangeRate is not var (series, column))
        {
            return null;
        }

        if (!column.HasDaily && series.Contents.FirstDate.Day == 1)
        {
            context.Warn(
                WarningKind.Currency,
                $"{Source.Name}: the monthly rates of {column.Name} are taken as those of each month's end. "
                    + "If they are averages, as FRED's are, give daily rates."
            );
        }

        bool inverted = Source.Conversion!.Units == Source.Currency;
        string frequency = column.HasDaily ? "daily" : "monthly";
        return new ExchangeRates(
            context.Database.List(
                $"""
                select date, level from ingest.series
                where task = {series.Id} and name = {column.Name} and frequency = {frequency} and level > 0
                order by date
                """,
                row => (row.Date(0), inverted ? 1 / row.Double(1) : row.Double(1))
            )
        );
    }

    protected override Action<SourceMonth> Begin(TaskContext context, SourceData data)
    {
        string?[] names = [.. data.Assets.Select(asset => YearMonth.Of(asset.First) <= Through ? asset.Name : null)];
        var writer = new AssetWriter(context, data, numbers.Assign(context, this, names));
        writer.WriteSecurities();
        writer.WriteBadPrices();
        return writer.Write;
    }

    private static string NameOf(Source source) => source.Name == "assets" ? source.Name : $"assets {source.Name}";
}
