-- Delistings as the files give them. One row an asset, frequency and month.
create table ingest.delistings (
    task integer not null,         -- The task that wrote the row; see warehouse.tasks.
    month date not null,           -- Last day of the month.
    date date not null,            -- The day, or the last day of the month.
    asset_id integer not null,     -- The asset; see ingest.assets.
    frequency varchar not null,    -- monthly or daily: the returns it belongs with.
    ret double,                    -- Delisting return; null where the file has none.
    code integer,                  -- CRSP delisting code. From CIZ: 500 takes the stand-in, 998 gives no reason, 999 needs nothing.
    currency_ret double not null   -- Return of the currency, for a delisting return that stands alone.
);
