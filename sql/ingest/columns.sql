-- The other columns of the assets' files, stored only when a study asks for them. Each column has a task of its own.
-- One row a column, asset and date that has a value.
create table ingest.columns (
    task integer not null,      -- The task that wrote the row, which is named after the column; see warehouse.tasks.
    month date not null,        -- Last day of the month; 1000-01-31 for a fact that holds for all time.
    date date not null,         -- The date in the file, or that same day for such a fact.
    asset_id integer not null,  -- The asset; see ingest.assets.
    value double,               -- The number, in a numeric column.
    text varchar                -- The text, in any other.
);

-- key: asset_id, date
