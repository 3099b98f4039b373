-- From the monthly returns read to those that may be ranked. A return counts under the first rule that removes it.
-- One row a universe and step.
create table screening.funnel (
    task integer not null,         -- The task that wrote the row; see warehouse.tasks.
    universe varchar not null,     -- The universe.
    step integer not null,         -- Order of the steps.
    rule varchar not null,         -- The screen or rule.
    rows_removed bigint not null,  -- Monthly returns it removed; negative where delisting returns added some.
    assets bigint not null,        -- Assets that it touched.
    rows_left bigint not null      -- Monthly returns left after it.
);

-- rows:
with read as (
    select asset_id, count(*) as rows from ingest.monthly_returns where task in $sources group by all
),

removed as (
    select asset_id, month, arg_min(rule, list_position($order, rule)) as rule
    from screening.removals
    where task = $cleaning and frequency = 'monthly'
    group by all
),

-- A delisting return adds a row only where the month has no return of its own.
added as (
    select asset_id
    from (from screening.delistings where task = $cleaning and frequency = 'monthly')
    anti join (from ingest.monthly_returns anti join removed using (asset_id, month) where task in $sources) using (asset_id, month)
),

steps as (
    select 'read' as rule, 0 as rows, count(*) as assets from read
    union all
    select rule, count(*), count(distinct asset_id)
    from screening.dropped_assets as dropped join ingest.monthly_returns as returns using (asset_id)
    where dropped.task = $cleaning and returns.task in $sources and returns.month between dropped.month and last_month
    group by all
    union all
    select rule, count(*), count(distinct asset_id) from removed group by all
    union all
    select 'delisting returns', -count(*), count(distinct asset_id) from added having count(*) > 0
    union all
    select rule, count(*), count(distinct asset_id) from screening.exclusions where task = $universe_task group by all
),

with_idle_rules as (
    select rule, coalesce(rows, 0) as rows, coalesce(assets, 0) as assets, list_position($order, split_part(rule, ':', 1)) as place
    from steps full join (select unnest($rules::varchar[]) as rule) using (rule)
)

select
    $universe,
    (row_number() over in_order)::integer,
    rule,
    rows::bigint,
    assets,
    ((select coalesce(sum(rows), 0) from read) - sum(rows) over in_order)::bigint
from with_idle_rules
window in_order as (order by place, rule);
