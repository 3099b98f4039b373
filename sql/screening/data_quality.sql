-- Suspect returns, gaps and stale prices, whatever screens are on. One row an asset, frequency and issue.
create table screening.data_quality (
    task integer not null,       -- The task that wrote the row; see warehouse.tasks.
    asset varchar not null,      -- The asset.
    frequency varchar not null,  -- monthly or daily.
    issue varchar not null,      -- The screen that would catch it, or gaps or zero returns.
    rows bigint not null,        -- Returns concerned; for gaps, the months without one.
    first_date date not null,    -- First date concerned; for zero returns, of the asset.
    last_date date not null,     -- Last such date.
    worst_ret double             -- The return that multiplies or divides the price by most; for reversals, the rise.
);

-- rows:
with spans as (
    select asset_id, min(month) as first_date, max(month) as last_date, count(*) as months, count(*) filter (ret = 0) as zeros
    from ingest.monthly_returns
    where task = $source
    group by all
),

gaps as (
    select asset_id, month, lag(month) over (partition by asset_id order by month) as before, date_diff('month', before, month) - 1 as missing
    from ingest.monthly_returns
    semi join (from spans where date_diff('month', first_date, last_date) >= months) using (asset_id)
    where task = $source
    qualify missing > 0
),

issues as (
    select
        asset_id, frequency, rule as issue, count(*) as rows, min(date), max(date),
        if(rule = 'reversals' or (1 + max(ret)) * (1 + min(ret)) >= 1, max(ret), min(ret))
    from screening.suspects
    where task = $suspects
    group by asset_id, frequency, rule
    -- One or two unchanged prices at the end of a series are no sign of anything.
    having rule <> 'stale' or rows > 2
    union all
    select asset_id, 'monthly', 'gaps', sum(missing)::bigint, last_day(min(before) + 1), date_trunc('month', max(month))::date - 1, null
    from gaps
    group by asset_id
    union all
    select asset_id, 'monthly', 'zero returns', zeros, first_date, last_date, null from spans where zeros > greatest(2, months / 5)
)

select assets.asset, issues.* exclude (asset_id) from issues join ingest.assets using (asset_id);
