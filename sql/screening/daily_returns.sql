-- Daily returns after error screens and delisting returns. One row a set of cleaned returns, asset and date.
create view screening.daily_returns (
    task,      -- The cleaning task; see screening.universes.
    month,     -- Last day of the month.
    date,      -- The day.
    asset_id,  -- The asset; see ingest.assets.
    ret        -- Simple return, as a decimal.
) as
with replaced as (
    select task, date, asset_id from screening.removals where frequency = 'daily'
    union all
    select task, date, asset_id from screening.delistings where frequency = 'daily'
)

select sources.task, returns.month, returns.date, returns.asset_id, returns.ret
from screening.sources
join ingest.daily_returns as returns on returns.task = sources.source_task
anti join screening.dropped_assets as dropped
    on dropped.task = sources.task and dropped.asset_id = returns.asset_id and returns.month between dropped.month and dropped.last_month
anti join replaced on replaced.task = sources.task and replaced.asset_id = returns.asset_id and replaced.date = returns.date
where returns.ret is not null
union all
select task, month, date, asset_id, ret from screening.delistings where frequency = 'daily';
