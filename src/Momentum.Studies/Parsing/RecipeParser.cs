using Momentum.Studies.Toml;

namespace Momentum.Studies.Parsing;

/// <summary>Reads one member of a strategy's grid, and notes which keys had a bearing on it.</summary>
internal sealed class RecipeParser(Node table, HashSet<string> used)
{
    public static readonly string[] Keys =
    [
        "universe",
        "signal",
        "formation",
        "skip",
        "holding",
        "groups",
        "breakpoints",
        "sort",
        "weights",
        "overlap",
        "drift",
        "tail",
        "gain_tail",
        "model",
        "regression_months",
        "by_country",
        "country",
        "series",
        "long",
        "short",
        "base",
        "overlay",
        "days",
        "target",
        "estimation",
        "risk_aversion",
        "rule",
        "bounds",
        "up_percentile",
        "down_percentile",
        "moments",
        "training",
        "leverage",
        "divide_by",
        "history",
        "unknown_stress",
        "numerator",
        "window",
        "min_predictions",
        "predictions",
        "criterion",
        "min_assets",
        "strength",
    ];

    private const int MostMonths = 600;
    private const string OrSample = ", or \"sample\"";

    private static readonly Dictionary<string, Func<RecipeParser, Overlay>> Overlays = new()
    {
        ["constant-volatility"] = keys => new ConstantVolatility(
            keys["days"]?.Whole(2, 5000) ?? 126,
            keys.NumberOrSample("target", 0.12, most: 5)
        ),
        ["dynamic"] = keys => new DynamicScaling(
            keys["estimation"]?.OneOf("expanding", "sample") == "sample",
            keys.NumberOrSample("risk_aversion", 10, most: 1e6)
        )
        {
            UnknownStressIsZero = keys["unknown_stress"]?.OneOf("skip", "zero") == "zero",
        },
        ["partial-moment-switch"] = keys => keys.Switch(),
        ["partial-moment-scale"] = keys => keys.Scale(),
        ["signal-ratio"] = keys => new SignalRatioFilter(
            keys.Window(),
            keys["criterion"]?.Choice<Criterion>() ?? Criterion.Mean,
            keys["min_assets"]?.Whole(2, 1_000_000) ?? 100
        ),
        ["sentiment"] = keys => new SentimentScaling(keys["strength"]?.Number(-10, 10) ?? 0.5),
    };

    private Node? this[string key]
    {
        get
        {
            used.Add(key);
            return table[key];
        }
    }

    /// <param name="universe">Finds a universe's full name.</param>
    /// <param name="strategy">Finds a strategy's full name.</param>
    public Recipe Parse(Func<Node?, string> universe, Func<Node, string> strategy)
    {
        if ((this["base"] ?? this["overlay"]) is not null)
        {
            used.Add("overlay");
            string overlay = table.Required("overlay", "\"constant-volatility\"").OneOf(Overlays.Keys);
            string parent = strategy(table.Required("base", "\"mom\""));
            var settings = Overlays[overlay](this);
            if (settings is DynamicScaling dynamic && this["history"] is { } history)
            {
                settings = dynamic with { History = strategy(history) };
            }

            return new OverlayRecipe(parent, settings);
        }

        if (this["series"] is { } series)
        {
            return new SeriesRecipe(series.Text, null);
        }

        if ((this["long"], this["short"]) is not (null, null))
        {
            return new SeriesRecipe(
                table.Required("long", "\"deciles.Hi PRIOR\"").Text,
                table.Required("short", "\"deciles.Lo PRIOR\"").Text
            );
        }

        var (signal, sort) = (Signal(), Sort());
        return new SortRecipe(universe(this["universe"]), signal, sort, Holding(signal, sort));
    }

    private Signal Signal()
    {
        var kind = this["signal"]?.Choice<SignalKind>() ?? SignalKind.Return;
        var signal = new Signal(kind, this["formation"]?.Whole(1, MostMonths) ?? 11, this["skip"]?.Whole(0, MostMonths) ?? 1)
        {
            Tail = kind is SignalKind.Starr or SignalKind.Rachev or SignalKind.Cvar ? this["tail"]?.Positive(1) ?? 0.05 : null,
            GainTail = kind is SignalKind.Rachev ? this["gain_tail"]?.Positive(1) ?? 0.05 : null,
            Model = kind is SignalKind.Return or SignalKind.Residual ? null : this["model"]?.Choice<TailModel>() ?? TailModel.Empirical,
            RegressionMonths = kind is SignalKind.Residual ? this["regression_months"]?.Whole(12, MostMonths) ?? 36 : null,
        };
        if (signal is { Model: TailModel.Cts, Kind: SignalKind.Sharpe or SignalKind.Starr })
        {
            signal = signal with { RewardsWindowMean = this["numerator"]?.OneOf("forecast", "window-mean") == "window-mean" };
        }

        if (
            signal.RegressionMonths is { } months
            && (signal.Formation < 2 || signal.Formation + signal.Skip > months || signal.Formation == months)
        )
        {
            throw table.Error(
                $"the residual signal needs a formation of 2 months or more that, with skip, lies inside its regression of {months} months. Change formation or regression_months."
            );
        }

        return signal;
    }

    private Sort Sort()
    {
        var kind = this["sort"]?.Choice<SortKind>() ?? SortKind.Single;
        return new Sort(
            kind,
            kind == SortKind.Size2x3 ? 3 : this["groups"]?.Whole(2, 1000) ?? 10,
            this["breakpoints"]?.Choice<Breakpoints>() ?? Breakpoints.All,
            this["by_country"]?.Flag ?? kind == SortKind.Size2x3,
            this["country"]?.Text is { } country and not Study.AllCountries ? country : null
        );
    }

    private Holding Holding(Signal signal, Sort sort)
    {
        var weights = this["weights"]?.Choice<Weighting>() ?? Weighting.Equal;
        if (
            weights == Weighting.Optimal
            && (signal.Kind is not (SignalKind.Sharpe or SignalKind.Starr or SignalKind.Rachev) || sort.Kind != SortKind.Single)
        )
        {
            throw table["weights"]!.Error(
                "optimal weights maximise the ratio that ranks the assets, so they need a single sort on signal = \"sharpe\", \"starr\" or \"rachev\"."
            );
        }

        return new Holding(
            this["holding"]?.Whole(1, MostMonths) ?? 1,
            weights,
            this["overlap"]?.Flag ?? true,
            this["drift"]?.Flag ?? false
        );
    }

    private PredictionWindow Window()
    {
        int? length = null;
        if (this["window"]?.Is("expanding") != true)
        {
            length = this["window"]?.Whole(1, MostMonths, ", or \"expanding\"") ?? PredictionWindow.Usual;
        }

        int fewest = this["min_predictions"]?.Whole(1, length ?? MostMonths) ?? length ?? PredictionWindow.Usual;
        return new(length, fewest, IsCurrent: this["predictions"]?.OneOf("complete", "current") == "current");
    }

    private PartialMomentSwitch Switch()
    {
        string bounds = this["bounds"]?.Text ?? "expanding";
        var training = YearMonth.Parse(bounds);
        return new(
            this["rule"]?.Whole(1, 6) ?? 1,
            training is null && this["bounds"]?.OneOf("expanding", "sample", "YYYY-MM") == "sample",
            bounds == "YYYY-MM" ? this["bounds"]!.Month : training,
            this["up_percentile"]?.Number(0, 100) ?? 10,
            this["down_percentile"]?.Number(0, 100) ?? 75
        );
    }

    private PartialMomentScale Scale()
    {
        var moments = this["moments"]?.Choice<MomentTiming>() ?? MomentTiming.PreviousMonth;
        double? leverage = this["leverage"]?.Positive(100);
        return new(
            moments,
            moments == MomentTiming.Forecast ? this["training"]?.Month : null,
            (leverage is null ? this["target"]?.Positive(5) : null) ?? 0.12,
            leverage,
            this["divide_by"]?.Positive(100) ?? 1
        );
    }

    private double? NumberOrSample(string key, double otherwise, double most) =>
        this[key] is { } node
            ? node.Is("sample")
                ? null
                : node.Positive(most, OrSample)
            : otherwise;
}
