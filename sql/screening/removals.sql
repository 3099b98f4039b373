-- Returns that an error screen removed. One row a set of cleaned returns, return and rule.
create table screening.removals (
    task integer not null,       -- The task that wrote the row; see warehouse.tasks.
    month date not null,         -- Last day of the month.
    date date not null,          -- The day, or the last day of the month.
    asset_id integer not null,   -- The asset; see ingest.assets.
    frequency varchar not null,  -- monthly or daily.
    rule varchar not null,       -- The screen.
    ret double not null          -- The return that was removed.
);

-- rows:
select month, date, asset_id, frequency, rule, ret
from screening.suspects
anti join screening.dropped_assets as dropped
    on dropped.task = $task and dropped.asset_id = suspects.asset_id and suspects.month between dropped.month and dropped.last_month
where task in $suspects and list_contains($screens::varchar[], rule);
