-- Returns with the delisting return compounded in. A delisting for poor performance (codes 500 and 520 to 584)
-- that has no return takes the study's delisting_return. One row a set of cleaned returns, asset and frequency.
create table screening.delistings (
    task integer not null,          -- The task that wrote the row; see warehouse.tasks.
    month date not null,            -- Last day of the month.
    date date not null,             -- The day, or the last day of the month.
    asset_id integer not null,      -- The asset; see ingest.assets.
    frequency varchar not null,     -- monthly or daily.
    delisting_ret double not null,  -- The delisting return used.
    is_assumed boolean not null,    -- Whether it is the stand-in.
    ret double not null             -- The return that takes the place of the plain one.
);

-- key: asset_id, frequency, date

-- rows:
with delistings as (
    select
        * exclude (task, ret),
        coalesce(ret, case when code = 500 or code between 520 and 584 then $delisting_return end) as delisting_ret,
        ret is null as is_assumed
    from ingest.delistings
    anti join screening.dropped_assets as dropped
        on dropped.task = $task and dropped.asset_id = delistings.asset_id and delistings.month between dropped.month and dropped.last_month
    where task in $sources and delisting_ret is not null
),

-- Each frequency is narrowed on its own, which spares comparing a word for every daily return.
plain as (
    select * from (
        select month as date, asset_id, 'monthly' as frequency, ret
        from ingest.monthly_returns semi join (from delistings where frequency = 'monthly') using (asset_id, month)
        where task in $sources
        union all
        select date, asset_id, 'daily', ret
        from ingest.daily_returns semi join (from delistings where frequency = 'daily') using (asset_id, date)
        where task in $sources
    )
    anti join (from screening.removals where task = $task) using (asset_id, frequency, date)
)

select month, date, asset_id, frequency, delisting_ret, is_assumed, (1 + coalesce(ret, currency_ret)) * (1 + delisting_ret) - 1
from delistings left join plain using (asset_id, frequency, date);
