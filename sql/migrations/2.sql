-- Takes a database of format 1 to format 2. Tables that are new, all comments and all views follow from their own files.
-- Format 1 stored breakpoints, and its views, which are still in place here, worked out the members.
insert into portfolios.cohorts
with sorts as (
    -- Strategies with equal and with value weights shared a sort. The views pass over its weights for the former.
    select sort_task, arg_max(strategy, (weights <> 'equal', strategy)) as strategy, bool_or(weights <> 'equal') as is_weighted
    from portfolios.strategies where sort_task is not null group by all
),
grouped as materialized (
    select sort_task, is_weighted, members.* from sorts join portfolios.members using (strategy)
),
buckets as (
    select
        sort_task, month, country, group_number, is_big::integer + 1 as control_group,
        list(asset_id order by asset_id) as asset_ids,
        if(any_value(is_weighted), list(weight order by asset_id), null) as weights
    from grouped group by sort_task, month, country, group_number, is_big
),
cells as (
    select *, unnest(if(size_break is null, [null], [1, 2])) as control_group from portfolios.breakpoints
)
select
    task, cells.month, cells.group_number, cells.country, cells.control_group,
    case when isinf(upper) then 'long' when isinf(lower) then 'short' end,
    share / if(size_break is null, 1, 2), lower, upper, size_break, coalesce(asset_ids, []), weights
from cells left join buckets
    on sort_task = task and buckets.month = cells.month and buckets.group_number = cells.group_number
    and buckets.country is not distinct from cells.country and buckets.control_group is not distinct from cells.control_group
union all
select sort_task, month, null, null, null, null, 0, null, null, null, list(asset_id order by asset_id), null
from sorts join portfolios.ranked using (strategy) anti join grouped using (sort_task, month, asset_id)
group by sort_task, month;
drop table portfolios.breakpoints;
drop table portfolios.optimal_weights;
-- The ledger has no record of the rows just made, so the next run must remove them with their tasks, and not add to them.
update warehouse.tasks set name = name || ' (format 1)' where task in (select task from portfolios.cohorts);

alter table portfolios.strategies add column reverse boolean;
alter table portfolios.strategies add column is_account boolean;
alter table portfolios.strategies add column cost_signal varchar;
alter table portfolios.returns add column median_costs integer;
alter table evaluation.cells add column first_month date;
alter table evaluation.cells add column last_month date;
alter table evaluation.cells add column months integer;

alter table evaluation.curves add column kind varchar;

alter table warehouse.notes add column kind varchar;
alter table warehouse.runs add column stale varchar;
alter table warehouse.runs add column study_file varchar;
alter table warehouse.runs add column study_hash varchar;

-- Each table is altered once and then only read, since DuckDB cannot commit an update to a table altered with it.
alter table ingest.securities add column country_from date default date '1000-01-31';
alter table screening.dropped_assets add column last_month date default date '3000-12-31';
alter table ingest.month_ends add column firm_value double;
