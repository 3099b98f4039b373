-- The month's last prices and descriptions, where a source has any. One row an asset and month.
create table ingest.month_ends (
    task integer not null,      -- The task that wrote the row; see warehouse.tasks.
    month date not null,        -- Last day of the month.
    asset_id integer not null,  -- The asset; see ingest.assets.
    price double,               -- Last quoted price, in its own currency.
    adjusted_price double,      -- Last adjusted price, in its own currency.
    market_value double,        -- Market value, converted where the study asks; millions for CRSP.
    exchange varchar,           -- NYSE, AMEX, NASDAQ, or the name in the file.
    share_code integer,         -- CRSP share code; in CIZ files 11 for a US common share and otherwise 0.
    firm_value double           -- Market value of all the firm's securities, where it has several and there is book equity.
);

-- key: asset_id
