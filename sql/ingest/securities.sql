-- What holds for an asset as a whole. One row a source and asset.
create table ingest.securities (
    task integer not null,      -- The task that wrote the row; see warehouse.tasks.
    month date not null,        -- The asset's first month, so that a new asset changes no earlier one.
    asset_id integer not null,  -- The asset; see ingest.assets.
    country varchar,            -- Two-letter code, where the country is known.
    static_failure varchar,     -- The first static screen that it fails, if any.
    country_from date           -- The month from which its country is known; before that it has none.
);

-- key: asset_id
