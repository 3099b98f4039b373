-- Prices of zero or less after an asset's first price, which were taken as missing. One row an asset and date.
create table ingest.bad_prices (
    task integer not null,      -- The task that wrote the row; see warehouse.tasks.
    month date not null,        -- Last day of the month.
    date date not null,         -- The date in the file.
    asset_id integer not null   -- The asset; see ingest.assets.
);
