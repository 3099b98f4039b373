using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Momentum.Readers.Files;
using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Stages.Ingest;

/// <summary>Reads an <c>[[assets]]</c> entry.</summary>
internal sealed class AssetsTask(Source source, IReadOnlyList<FoundFile> files, IngestOptions options, AssetNumbers numbers)
    : SourceTask(source.Name == "assets" ? source.Name : $"assets {source.Name}", source, files, options)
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
                $"{Source.Name}: the monthly rates of {column.Name} are taken as those of each month's end. If they are averages, as FRED's are, give daily rates."
            );
        }

        bool inverted = Source.Conversion!.Units == Source.Currency;
        return new ExchangeRates(
            context.Database.List(
                $"""
                select date, level from ingest.series
                where task = {series.Id} and name = {column.Name} and frequency = {(column.HasDaily ? "daily" : "monthly")} and level > 0
                order by date
                """,
                row => (row.Date(0), inverted ? 1 / row.Double(1) : row.Double(1))
            )
        );
    }

    protected override Action<SourceMonth> Begin(TaskContext context, SourceData data)
    {
        int[] ids = numbers.Assign(
            context,
            this,
            [.. data.Assets.Select(asset => YearMonth.Of(asset.First) <= Through ? asset.Name : null)]
        );
        foreach (var (index, asset) in data.Assets.Index().Where(each => ids[each.Index] > 0).OrderBy(each => each.Item.First))
        {
            context
                .Writer(Tables.Securities)
                .Row(YearMonth.Of(asset.First).LastDay)
                .Add(ids[index])
                .Add(asset.Country)
                .Add(asset.StaticFailure)
                .Add(asset.CountryFrom.LastDay);
        }

        return month =>
        {
            WriteMonthEnds(context, month, data.Names, ids);
            WriteDays(context, month, ids);
            foreach (var (asset, date, frequency, ret, code, currency) in month.Delistings)
            {
                context
                    .Writer(Tables.RawDelistings)
                    .Row(month.LastDay)
                    .Add(date)
                    .Add(ids[asset])
                    .Add(frequency.Word())
                    .Add(ret)
                    .Add(code)
                    .Add(currency);
            }
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMonthEnds(TaskContext context, SourceMonth month, Names names, int[] ids)
    {
        var (returns, ends, accounts) = (
            context.Writer(Tables.RawMonthlyReturns),
            context.Writer(Tables.MonthEnds),
            context.Writer(Tables.Accounts)
        );
        foreach (ref var point in CollectionsMarshal.AsSpan(month.Monthly))
        {
            if (point.Has(Field.Return))
            {
                returns.Row(month.LastDay).Add(ids[point.Asset]).Add(point[Field.Return]);
                WriteLocal(context, month, point, ids, "monthly");
            }

            if (
                point.Has(Field.Price)
                || point.Has(Field.AdjustedPrice)
                || point.Has(Field.MarketValue)
                || point.Has(Field.Exchange)
                || point.Has(Field.ShareCode)
            )
            {
                ends.Row(month.LastDay)
                    .Add(ids[point.Asset])
                    .Add(point.Get(Field.Price))
                    .Add(point.Get(Field.AdjustedPrice))
                    .Add(point.Get(Field.MarketValue))
                    .Add(names.Exchange(point[Field.Exchange]))
                    .Add((int?)point.Get(Field.ShareCode));
            }

            if (point.Has(Field.BookEquity) || point.Has(Field.Profitability) || point.Has(Field.Investment))
            {
                accounts
                    .Row(month.LastDay)
                    .Add(ids[point.Asset])
                    .Add(point.Get(Field.BookEquity))
                    .Add(point.Get(Field.Profitability))
                    .Add(point.Get(Field.Investment));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteDays(TaskContext context, SourceMonth month, int[] ids)
    {
        var days = context.Writer(Tables.RawDailyReturns);
        foreach (ref var point in CollectionsMarshal.AsSpan(month.Daily))
        {
            days.Row(month.LastDay)
                .Add(point.Date)
                .Add(ids[point.Asset])
                .Add(point.Get(Field.Return))
                .Add(point.Get(Field.Price))
                .Add(point.Get(Field.AdjustedPrice));
            WriteLocal(context, month, point, ids, "daily");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteLocal(TaskContext context, SourceMonth month, in Point point, int[] ids, string frequency)
    {
        if (!double.IsNaN(point.LocalReturn) && point.Has(Field.Return))
        {
            context
                .Writer(Tables.LocalReturns)
                .Row(month.LastDay)
                .Add(point.Date)
                .Add(ids[point.Asset])
                .Add(frequency)
                .Add(point.LocalReturn);
        }
    }
}
