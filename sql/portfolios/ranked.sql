-- The signal of each asset that a sort ranked. The plain return is not stored, so it is compounded here, to the same bits
-- as the sort used. One row a strategy, month and asset.
create view portfolios.ranked (
    strategy,  -- The strategy.
    month,     -- Formation month.
    asset_id,  -- The asset; see ingest.assets.
    value      -- The signal.
) as
with windows as (
    select strategy, month, asset_id, formation, list(1 + ret) over latest_first as growth
    from portfolios.strategies
    join screening.universes on universes.task = strategies.universe_task
    join screening.monthly_returns as returns on returns.task = universes.cleaning_task
    where formation is not null
    window latest_first as (
        partition by asset_id, strategy
        order by -12 * year(month) - month(month)
        range between skip following and skip + formation - 1 following
    )
),
in_trillionths as (
    select strategy, month, asset_id, (list_reduce(growth, lambda so_far, next: so_far * next) - 1) as ret, ret * 1e12 as scaled
    from (from windows where len(growth) = formation)
),
signals as (
    select strategy, last_day(signals.month + to_months(coalesce(skip, 0))) as month, asset_id, value
    from portfolios.strategies join factors.signals on signals.task = strategies.signal_task
    union all
    -- A half goes to the even neighbour.
    select strategy, month, asset_id, if(abs(ret) < 1e15, if(abs(scaled - trunc(scaled)) = 0.5, 2 * round(scaled / 2), round(scaled)) / 1e12, ret)
    from in_trillionths
)
select strategy, month, asset_id, if(reverse, -value, value) + 0
from signals
join portfolios.strategies using (strategy)
semi join portfolios.members using (strategy, month, asset_id);
