namespace Momentum.Readers.Reading;

/// <summary>Gathers what the sheets and static files of a source say of each asset.</summary>
internal static class AssetCensus
{
    public static AssetFacts[] Take(Source source, SheetSummary[] sheets, Names names, List<Security> securities, YearMonth through)
    {
        var tallies = new Tally[names.Assets.Count];
        foreach (var sheet in sheets)
        {
            sheet.Assets.ForEach(asset => tallies[asset.Asset].Add(sheet, asset));
        }

        // A time series exported without its Code row is known by its name.
        var described = securities
            .Select(security => (Key: security.Code, security))
            .Concat(securities.Where(security => security.Names.Length > 0).Select(security => (Key: security.Names[0], security)))
            .DistinctBy(each => each.Key)
            .ToDictionary();
        string? Home(Security security) =>
            ((string?[])[source.Country, security.Listing, security.Home]).FirstOrDefault(place =>
                place is not null && !Cells.NumberText.IsMissing(place)
            )
                is { } name
                ? Countries.Code(name)
                : null;
        var screens = new StaticScreens(securities.Select(security => (security, Home(security))));

        return
        [
            .. names.Assets.Select(
                (name, number) =>
                {
                    var (found, security) = (tallies[number], described.GetValueOrDefault(name));
                    string? country = source.Country ?? (security is null ? null : Home(security)) ?? found.Sheet!.Layout.Country;
                    var countryFrom = YearMonth.Of(found.First);

                    // An asset keeps its first country, and a row that states one later cannot reach back.
                    if (found.Country is var (date, stated) && (YearMonth.Of(date) <= countryFrom || (country is null && YearMonth.Of(date) <= through)))
                    {
                        country = stated;
                        countryFrom = YearMonth.Max(countryFrom, YearMonth.Of(date));
                    }

                    // A factor's monthly figure is no compound of its daily ones, so a series never mixes the two.
                    var monthlyFrom = found.FirstMonthly is { } first ? YearMonth.Of(first) : YearMonth.Latest;
                    return new AssetFacts(
                        name,
                        found.First,
                        country is null ? null : Countries.Code(country),
                        securities.Count == 0 ? null
                            : security is null ? "not in the static file"
                            : screens.Failure(security, Home(security)),
                        (found.Priced ?? found.Sheet!).Layout.Kind
                    )
                    {
                        CountryFrom = countryFrom,
                        MonthlyFrom = source.IsSeries && found.FirstMonthly is not null ? YearMonth.Earliest : monthlyFrom,
                    };
                }
            ),
        ];
    }

    /// <summary>An asset's first sheet, its first with returns, and its earliest date and country.</summary>
    private struct Tally
    {
        public SheetSummary? Sheet,
            Priced;
        public DateOnly First;
        public (DateOnly Date, string Name)? Country;
        public DateOnly? FirstMonthly;

        public void Add(SheetSummary sheet, Coverage asset)
        {
            First = Sheet is null || asset.First < First ? asset.First : First;
            Country = Country is not { } known || asset.Country?.CompareTo(known) < 0 ? asset.Country : Country;
            if (sheet is { GivesReturns: true, Frequency: Frequency.Monthly } && !(FirstMonthly <= asset.First))
            {
                FirstMonthly = asset.First;
            }

            (Sheet, Priced) = (Sheet ?? sheet, Priced ?? (sheet.GivesReturns ? sheet : null));
        }
    }
}
