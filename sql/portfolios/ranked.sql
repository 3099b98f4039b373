-- The assets that each strategy ranks: those with a signal and a return that pass the universe rules. The return
-- signal is worked out here, to the same bits as the sort used. One row a strategy, month and asset.
create view portfolios.ranked (
    strategy,  -- The strategy.
    month,     -- Formation month.
    asset_id,  -- The asset; see ingest.assets.
    country,   -- The asset's country.
    value      -- The signal.
) as
with formation_months as (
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
    from (from formation_months where len(growth) = formation)
),

signals as (
    select strategy, signals.month, signals.asset_id, value
    from portfolios.strategies
    join factors.signals on signals.task = strategies.signal_task
    join screening.universes on universes.task = strategies.universe_task
    semi join screening.monthly_returns as returns
        on returns.task = universes.cleaning_task and returns.month = signals.month and returns.asset_id = signals.asset_id
    union all
    -- A half goes to the even neighbour.
    select strategy, month, asset_id, if(abs(ret) < 1e15, if(abs(scaled - trunc(scaled)) = 0.5, 2 * round(scaled / 2), round(scaled)) / 1e12, ret) + 0
    from in_trillionths
    where isfinite(ret)
)

select strategy, signals.month, signals.asset_id, if(signals.month >= country_from, securities.country, null) as known_country, value
from signals
join portfolios.strategies using (strategy)
join ingest.securities on securities.asset_id = signals.asset_id
anti join screening.exclusions
    on exclusions.task = strategies.universe_task and exclusions.month = signals.month and exclusions.asset_id = signals.asset_id
where strategies.country is null or strategies.country = known_country;
