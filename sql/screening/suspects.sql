-- Returns that an error screen would catch, whether or not it is on: Hanauer and Windmüller (2019), Table A.6,
-- and screening.price_errors. Every screen judges the unscreened returns. One row a return and rule.
create table screening.suspects (
    task integer not null,       -- The task that wrote the row; see warehouse.tasks.
    month date not null,         -- Last day of the month.
    date date not null,          -- The day, or the last day of the month.
    asset_id integer not null,   -- The asset; see ingest.assets.
    frequency varchar not null,  -- monthly or daily.
    rule varchar not null,       -- The screen.
    ret double not null          -- The return.
);

-- rows:
with monthly as not materialized (
    select month, month as date, asset_id, false as is_daily, ret from ingest.monthly_returns where task = $source
),

daily as not materialized (
    select month, date, asset_id, true as is_daily, ret from ingest.daily_returns where task = $source and ret is not null
),

returns as not materialized (
    select *, 9.9::double as spike, 3 as jump, 0.5::double as residue from monthly
    union all
    select *, 2, 1, 0.2 from daily
),

-- Jumps are rare, so only the months around them are put in order.
near_jumps as (
    select distinct asset_id, is_daily, last_day(month + to_months(shift::integer)) as month
    from returns, range(-1, 2) as shifts (shift)
    where ret >= jump
),

-- Monthly neighbours must be calendar neighbours; daily ones are the asset's own next rows.
pairs as (
    select
        *,
        lag(ret) over own_rows as before,
        lag(month) over own_rows >= last_day(month - interval 1 month) as follows,
        lead(ret) over own_rows as after,
        lead(month) over own_rows <= last_day(month + interval 1 month) as precedes
    from returns
    -- The coalesce stops DuckDB from turning this round and hashing every return.
    where coalesce((asset_id, is_daily, month) in (from near_jumps), false)
    window own_rows as (partition by asset_id, is_daily order by date)
),

-- A dead stock repeats its price in its own currency, not in the one it was converted to.
own_currency as not materialized (
    select date, asset_id, is_daily, ret from returns where not $converted
    union all
    select date, asset_id, frequency = 'daily', ret from ingest.local_returns where task = $source
),

stale_ends as (
    select asset_id, is_daily, coalesce(max(date) filter (ret <> 0), date '0001-01-01') as last_move
    from own_currency
    group by all
    having last_move < max(date)
),

dear as (
    select month as date, asset_id, false as is_daily from ingest.month_ends where task = $source and price > 1e6
    union all
    select date, asset_id, true from ingest.daily_returns where task = $source and price > 1e6
),

caught as materialized (
    select month, date, asset_id, is_daily, 'spikes' as rule, ret from returns where ret > spike
    union all
    select month, date, asset_id, is_daily, 'reversals', ret
    from pairs
    where (follows and greatest(before, ret) >= jump and (1 + before) * (1 + ret) - 1 < residue)
        or (precedes and greatest(ret, after) >= jump and (1 + ret) * (1 + after) - 1 < residue)
    union all
    select month, date, asset_id, is_daily, 'stale', ret from returns join stale_ends using (asset_id, is_daily) where date > last_move
    union all
    select month, date, asset_id, is_daily, 'price-cap', ret from returns semi join dear using (asset_id, is_daily, date)
    union all
    select month, date, asset_id, is_daily, rule, ret from screening.price_errors where task = $suspects
),

-- What a month's suspect days come to together. Sorted, so that the order of rows cannot change the sum.
suspect_days as (
    select month, asset_id, rule, list_sum(list_sort(list(ln(greatest(1 + ret, 1e-9))))) as move
    from (
        select distinct month, date, asset_id, ret, if(rule in ('spikes', 'reversals'), 'screened-days', rule) as rule
        from caught
        where is_daily and rule not in ('stale', 'price-cap')
    )
    group by all
),

-- A month keeps such days if they do not cancel, and its own return shows at least half of them.
kept_days as (
    select month, date, asset_id, is_daily, rule, ret
    from suspect_days join monthly using (month, asset_id)
    where $has_daily and abs(move) > ln(1.25) and ln(greatest(1 + ret, 1e-9)) / move > 0.5
)

select distinct month, date, asset_id, if(is_daily, 'daily', 'monthly'), rule, ret from (from caught union all from kept_days);
