namespace Momentum.Stages.Evaluation.Cells;

/// <summary>A cell with its statistic or curve and its variable looked up, and what they need and take between them.</summary>
internal sealed record CellDefinition(CellSpec Spec, Calculation Calculation, Variable Variable)
{
    private const int DefaultMonthsAhead = 12;

    public bool UsesVariable => Calculation.UsesVariable;

    /// <summary>The months after formation that a test of a ranking reaches.</summary>
    public int MonthsAhead => Spec.Number ?? DefaultMonthsAhead;

    public bool TestsSignals => Needs(DataNeeds.Signals) || Needs(DataNeeds.EarlierCohorts);

    public CellKeys NeedsKeys
    {
        get
        {
            var keys = Calculation.NeedsKeys;
            if (Calculation.Terms.Count > 0)
            {
                keys |= CellKeys.Term;
            }

            if (UsesVariable)
            {
                keys |= Variable.NeedsKeys;
            }

            return keys;
        }
    }

    /// <summary>Every key that has an effect on the cell, needed or not.</summary>
    public CellKeys TakesKeys
    {
        get
        {
            var keys = NeedsKeys | Calculation.TakesKeys;
            if (UsesVariable)
            {
                keys |= KeysOfTheSample();
            }

            // A daily form needs one of both the calculation and the variable.
            if (!Variable.TakesKeys.HasFlag(CellKeys.Daily))
            {
                keys &= ~CellKeys.Daily;
            }

            // The filter may be that of another strategy.
            if (Needs(DataNeeds.Filter))
            {
                keys |= CellKeys.Versus;
            }

            return keys;
        }
    }

    private DataNeeds NeedsData => Calculation.NeedsData | NeedsOfTheKeys() | NeedsOfTheSample();

    public bool Needs(CellKeys key) => NeedsKeys.HasFlag(key);

    public bool Needs(DataNeeds data) => NeedsData.HasFlag(data);

    public bool Takes(CellKeys key) => TakesKeys.HasFlag(key);

    /// <summary>A factor or a bare spread has no legs, groups or costs, so beside any return of the subject it gives its own.</summary>
    public bool ReadsOwnReturn(StrategyOrFactor source) => source.Name != Spec.Strategy && !source.HasLegs && Variable.IsReturn;

    private CellKeys KeysOfTheSample()
    {
        var keys = Variable.TakesKeys & ~(CellKeys.Daily | CellKeys.CostOn);
        if (!Needs(DataNeeds.Signals))
        {
            keys |= CellKeys.Minus;
        }

        if (!Variable.IsSignalTest)
        {
            keys |= CellKeys.Excess | CellKeys.Funded;
        }

        if (Calculation.FixedVariable is null)
        {
            keys |= CellKeys.Variable;
        }

        if (Spec.Cost is not null)
        {
            keys |= Variable.TakesKeys & CellKeys.CostOn;
        }

        return keys;
    }

    private DataNeeds NeedsOfTheKeys()
    {
        var needs = DataNeeds.None;
        if (Spec.Daily)
        {
            needs |= DataNeeds.DailyReturns;
        }

        if (Spec.Cost is not null)
        {
            needs |= DataNeeds.Holdings;
        }

        if (Spec.Excess || Spec.Funded)
        {
            needs |= DataNeeds.RiskFree;
        }

        return needs;
    }

    private DataNeeds NeedsOfTheSample()
    {
        if (!UsesVariable)
        {
            return DataNeeds.None;
        }

        var needs = Variable.NeedsData;
        if (Spec is { Cost: not null, CostOn: CostBasis.TradeVolume })
        {
            needs |= DataNeeds.Members;
        }

        if (Spec.LogOfMembers)
        {
            needs |= DataNeeds.Members | DataNeeds.Unscaled;
        }

        return needs;
    }
}
