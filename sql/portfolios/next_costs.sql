-- The one-way cost of trading each asset when the data end, where a strategy's cost names a signal. One row a strategy and asset.
create table portfolios.next_costs (
    task integer not null,  -- The task that wrote the row; see warehouse.tasks.
    asset_id integer,       -- The asset; null for the median, which any other asset pays.
    cost double not null    -- A fraction of the value traded.
);
-- key: asset_id
