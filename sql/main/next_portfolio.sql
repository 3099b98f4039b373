-- What each strategy should hold in the month after the data end, and the trades that lead there. Short
-- positions are negative. One row a strategy and asset.
create view main.next_portfolio (
    strategy,         -- The strategy.
    month,            -- The month to hold it in, by its last day.
    asset,            -- The asset, by the name in the files.
    weight,           -- Weight to hold; zero for a position to close.
    previous_weight,  -- Weight at the end of the last month, after drift.
    trade             -- weight less previous_weight: positive to buy.
) as
-- A scaled account grows at another rate than the unscaled one, so its multiple of it drifts too.
with accounts as (
    select strategies.task, own.month, (1 + root.long_ret) / (1 + own.long_ret) as outgrown
    from portfolios.strategies
    join portfolios.returns as own on own.task = strategies.task
    join portfolios.returns as root on root.task = strategies.root_task and root.month = own.month
    where is_account and own.long_ret > -1
),
signed as (
    select
        strategy,
        held_in,
        asset_id,
        sum(weight * if(leg = 'long', coalesce(next.winners, 1), -coalesce(next.losers, 1))) as weight,
        sum(previous_weight * if(leg = 'long', coalesce(last.winners, unscaled), -coalesce(last.losers, unscaled)) * coalesce(outgrown, 1)) as previous_weight
    from (select *, (task = root_task)::integer as unscaled from portfolios.strategies) as strategies
    join portfolios.next_holdings as holdings on holdings.task = strategies.root_task
    left join overlays.weights as next on next.task = strategies.task and next.month = held_in
    left join overlays.weights as last on last.task = strategies.task and last.month = last_day(held_in - interval 1 month)
    left join accounts on accounts.task = strategies.task and accounts.month = last.month
    where unscaled = 1 or next.task is not null
    group by all
)

select strategy, held_in, asset, weight, previous_weight, weight - previous_weight
from signed join ingest.assets using (asset_id)
where weight <> 0 or previous_weight <> 0;
