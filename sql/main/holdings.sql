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
with summed as (
    select strategy, month, asset_id, leg, list_sum(list_sort(list(weight))) as total from portfolios.cohort_holdings group by all
),
scaled as (
    select strategy, summed.month, asset_id, leg, total / cohorts as weight, coalesce(if(leg = 'long', winners, losers), 1) as multiple
    from summed
    join portfolios.strategies using (strategy)
    left join overlays.weights on weights.task = strategies.task and weights.month = summed.month
    where summed.month between first_month and last_month
)
select strategy, month, asset, if((leg = 'long') = (multiple > 0), 'long', 'short'), weight * abs(multiple)
from scaled join ingest.assets using (asset_id)
where multiple <> 0;
