-- What an unscaled strategy should hold in the month after the data end. One row a strategy, leg and asset.
create table portfolios.next_holdings (
    task integer not null,            -- The task that wrote the row; see warehouse.tasks.
    held_in date not null,            -- That month, by its last day.
    asset_id integer not null,        -- The asset; see ingest.assets.
    leg varchar not null,             -- long or short. An account's weights are all under long, with a sign.
    weight double not null,           -- Weight to hold; zero for a position to close.
    previous_weight double not null   -- Weight at the end of the last month, after drift.
);

-- key: asset_id, leg
