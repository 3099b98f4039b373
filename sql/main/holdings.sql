-- What each strategy holds, overlay weights included. Each leg of an unscaled spread sums to one; what an account
-- does not hold is in cash.
-- One row a strategy, month, leg and asset.
create view main.holdings (
    strategy,  -- The strategy.
    month,     -- The month held, by its last day.
    asset,     -- The asset, by the name in the files.
    leg,       -- long or short.
    weight     -- Positive weight at the start of the month.
) as
with scaled as (
    select
        strategy,
        held.month,
        held.asset_id,
        held.leg,
        list_sum(list_sort(list(held.weight))) / any_value(strategies.cohorts) as weight,
        any_value(coalesce(if(held.leg = 'long', weights.winners, weights.losers), 1)) as multiple
    from portfolios.cohort_holdings as held
    join portfolios.strategies using (strategy)
    left join overlays.weights on weights.task = strategies.task and weights.month = held.month
    where held.month between strategies.first_month and strategies.last_month
    group by all
)

select strategy, month, asset, if((leg = 'long') = (multiple > 0), 'long', 'short'), weight * abs(multiple)
from scaled join ingest.assets using (asset_id)
where multiple <> 0;
