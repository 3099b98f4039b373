-- Returns that look like the usual errors of price files. They are part of screening.suspects. One row a return and rule.
create table screening.price_errors (
    task integer not null,       -- The task that wrote the row; see warehouse.tasks.
    month date not null,         -- Last day of the month.
    date date not null,          -- The day, or the last day of the month.
    asset_id integer not null,   -- The asset; see ingest.assets.
    is_daily boolean not null,   -- Whether the return is a day's.
    rule varchar not null,       -- units, splits, flat-jumps, false-prices or bad-prices.
    ret double not null          -- The return.
);

-- rows:
with monthly as not materialized (
    select month, month as date, asset_id, false as is_daily, ret from ingest.monthly_returns where task = $source
),

-- Large moves are rare, and all but the last rule start from them. A ratio is the price's over the one before, or its inverse.
moves as materialized (
    select *, greatest(1 + ret, 1 / (1 + ret)) as ratio
    from (
        from monthly where ret > 0.5 or ret < -1 / 3
        union all
        select month, date, asset_id, true, ret from ingest.daily_returns
        where task = $source and $has_prices and (ret > 0.25 or ret < -0.2)
    )
    where ret > -1
),

-- A month's own move blurs a split, so days are judged where there are any. Many a stock doubles in a month.
splits as (
    from moves
    where $has_prices and is_daily = $has_daily and round(ratio) between if(is_daily or ret < 0, 2, 3) and 49
        and abs(ratio / round(ratio) - 1) < if(is_daily, 0.05, 0.12)
),

-- A dead stock repeats its price in its own currency.
flat_months as (
    select month, asset_id from monthly where ret = 0 and not $converted
    union all
    select month, asset_id from ingest.local_returns where task = $source and frequency = 'monthly' and ret = 0
),

flat_jumps as (
    select moves.*
    from moves
    cross join range(1, 4) as lags (months)
    join flat_months as flat on flat.asset_id = moves.asset_id and flat.month = last_day(moves.month - to_months(months::integer))
    where not is_daily
    group by all
    having count(*) = 3
),

-- A move in a month's last days that the next month's first days undo.
false_prices as (
    select distinct asset_id, unnest([away.date, back.date]) as date, true as is_daily
    from moves as away join moves as back using (asset_id, is_daily)
    where is_daily and back.month > away.month and back.date - away.date <= 5 and abs(ln((1 + away.ret) * (1 + back.ret))) < 0.1
),

-- A bad price with no good one after it in its month spoils that month and the next, if the asset goes on.
bad_month_ends as (
    select distinct bad.asset_id, bad.month
    from ingest.bad_prices as bad
    anti join ingest.daily_returns as later
        on later.task = bad.task and later.asset_id = bad.asset_id and later.month = bad.month and later.date > bad.date
    semi join monthly as next on next.asset_id = bad.asset_id and next.month = last_day(bad.month + interval 1 month)
    where bad.task = $source and $has_bad_prices
),

spoilt_months as (
    select asset_id, unnest([month, last_day(month + interval 1 month)]) as month from bad_month_ends
)

select month, date, asset_id, is_daily, 'units', ret from moves
where $has_prices and (ratio between 50 and 200 or ratio between 500 and 2000)
union all
select month, date, asset_id, is_daily, 'splits', ret from splits
union all
select month, date, asset_id, is_daily, 'flat-jumps', ret from flat_jumps
union all
select month, date, asset_id, is_daily, 'false-prices', ret from moves semi join false_prices using (asset_id, date, is_daily)
union all
select month, date, asset_id, is_daily, 'bad-prices', ret from monthly semi join spoilt_months using (asset_id, month)
where $has_bad_prices;
