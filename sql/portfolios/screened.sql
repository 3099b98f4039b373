-- Returns that a screen removed from an asset that a strategy held. One row an unscaled strategy, month and asset.
create table portfolios.screened (
    task integer not null,      -- The task that wrote the row; see warehouse.tasks.
    month date not null,        -- The month earned, by its last day.
    asset_id integer not null,  -- The asset; see ingest.assets.
    ret double not null,        -- The return that was removed.
    unscreened double not null  -- What the strategy would have earned that month with all such returns put back.
);
-- key: asset_id
