-- Month-end descriptions, less those of a month whose return a screen removed.
-- One row a set of cleaned returns, asset and month.
create view screening.month_ends (
    task,          -- The cleaning task; see screening.universes.
    month,         -- Last day of the month.
    asset_id,      -- The asset; see ingest.assets.
    price,         -- Last quoted price.
    market_value,  -- Market value.
    exchange,      -- The exchange.
    share_code,    -- CRSP share code.
    firm_value     -- Market value of all the firm's securities, which is what its book equity is set against.
) as
select
    sources.task, ends.month, ends.asset_id, ends.price, ends.market_value, ends.exchange, ends.share_code,
    coalesce(ends.firm_value, ends.market_value)
from screening.sources
join ingest.month_ends as ends on ends.task = sources.source_task
anti join screening.dropped_assets as dropped
    on dropped.task = sources.task and dropped.asset_id = ends.asset_id and ends.month between dropped.month and dropped.last_month
anti join screening.removals
    on removals.task = sources.task and removals.asset_id = ends.asset_id and removals.month = ends.month and removals.frequency = 'monthly';
