-- Assets that a strategy lately held or ranked, whose data stop before the others' with no delisting. They are missing
-- from next month's portfolio, or are ranked on part of a month. One row an unscaled strategy and asset.
create table portfolios.stopped (
    task integer not null,      -- The task that wrote the row; see warehouse.tasks.
    asset_id integer not null,  -- The asset; see ingest.assets.
    last_date date not null     -- Its last day with a return; in monthly data, that month's last day.
);

-- key: asset_id
