using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Stages.Ingest;

/// <summary>Writes the rows of an <c>[[assets]]</c> entry.</summary>
/// <param name="context">The source's task.</param>
/// <param name="data">What was read.</param>
/// <param name="ids">The stored key of each asset; zero for one that starts after the sample.</param>
internal sealed class AssetWriter(TaskContext context, SourceData data, int[] ids)
{
    private readonly TableWriter monthlyReturns = context.Writer(Tables.RawMonthlyReturns);
    private readonly TableWriter dailyReturns = context.Writer(Tables.RawDailyReturns);
    private readonly TableWriter localReturns = context.Writer(Tables.LocalReturns);
    private readonly TableWriter monthEnds = context.Writer(Tables.MonthEnds);
    private readonly TableWriter accounts = context.Writer(Tables.Accounts);
    private readonly Dictionary<double, (int Classes, double Value)> firms = [];

    public void WriteSecurities()
    {
        var securities = context.Writer(Tables.Securities);
        foreach (var (index, asset) in data.Assets.Index().Where(each => ids[each.Index] > 0).OrderBy(each => each.Item.First))
        {
            var firstMonth = YearMonth.Of(asset.First).LastDay;
            securities.Row(firstMonth).Add(ids[index]).Add(asset.Country).Add(asset.StaticFailure).Add(asset.CountryFrom.LastDay);
        }
    }

    public void WriteBadPrices()
    {
        foreach (var (asset, date) in data.BadPrices)
        {
            context.Writer(Tables.BadPrices).Row(YearMonth.Of(date).LastDay).Add(date).Add(ids[asset]);
        }
    }

    public void Write(SourceMonth month)
    {
        WriteMonthEnds(month);
        WriteDays(month);
        foreach (var (asset, date, frequency, ret, code, currency) in month.Delistings)
        {
            var row = context.Writer(Tables.RawDelistings).Row(month.LastDay);
            row.Add(date).Add(ids[asset]).Add(frequency.Word()).Add(ret).Add(code).Add(currency);
        }
    }

    private static bool IsDescribed(in Point point) =>
        point.Has(Field.Price)
        || point.Has(Field.AdjustedPrice)
        || point.Has(Field.MarketValue)
        || point.Has(Field.Exchange)
        || point.Has(Field.ShareCode);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteMonthEnds(SourceMonth month)
    {
        SumFirms(month);
        foreach (ref var point in CollectionsMarshal.AsSpan(month.Monthly))
        {
            if (point.Has(Field.Return))
            {
                monthlyReturns.Row(month.LastDay).Add(ids[point.Asset]).Add(point[Field.Return]);
                WriteLocal(month, point, "monthly");
            }

            if (IsDescribed(point))
            {
                monthEnds
                    .Row(month.LastDay)
                    .Add(ids[point.Asset])
                    .Add(point.Get(Field.Price))
                    .Add(point.Get(Field.AdjustedPrice))
                    .Add(point.Get(Field.MarketValue))
                    .Add(data.Names.Exchange(point[Field.Exchange]))
                    .Add((int?)point.Get(Field.ShareCode))
                    .Add(FirmValue(point));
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

    /// <summary>Book equity is a firm's, so the market value that it meets is that of all the firm's share classes.</summary>
    private void SumFirms(SourceMonth month)
    {
        firms.Clear();
        foreach (ref var point in CollectionsMarshal.AsSpan(month.Monthly))
        {
            if (point.Has(Field.Firm) && point.Has(Field.MarketValue))
            {
                var (classes, value) = firms.GetValueOrDefault(point[Field.Firm]);
                firms[point[Field.Firm]] = (classes + 1, value + point[Field.MarketValue]);
            }
        }
    }

    private double? FirmValue(in Point point) =>
        point.Has(Field.MarketValue) && firms.TryGetValue(point[Field.Firm], out var firm) && firm.Classes > 1 ? firm.Value : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteDays(SourceMonth month)
    {
        foreach (ref var point in CollectionsMarshal.AsSpan(month.Daily))
        {
            dailyReturns
                .Row(month.LastDay)
                .Add(point.Date)
                .Add(ids[point.Asset])
                .Add(point.Get(Field.Return))
                .Add(point.Get(Field.Price))
                .Add(point.Get(Field.AdjustedPrice));
            WriteLocal(month, point, "daily");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteLocal(SourceMonth month, in Point point, string frequency)
    {
        if (!double.IsNaN(point.LocalReturn) && point.Has(Field.Return))
        {
            localReturns.Row(month.LastDay).Add(point.Date).Add(ids[point.Asset]).Add(frequency).Add(point.LocalReturn);
        }
    }
}
