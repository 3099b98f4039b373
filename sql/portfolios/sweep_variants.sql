-- The variants of each sweep. One row a sweep and variant.
create table portfolios.sweep_variants (
    task integer not null,        -- The task that computes it; see warehouse.tasks.
    place integer not null,       -- Its place in that task's lists, from one.
    sweep varchar not null,       -- The sweep.
    variant varchar not null,     -- Its name.
    number integer not null,      -- Its place in the sweep, from one; the first key varies slowest.
    key_names varchar not null,   -- The keys that are varied, joined by character 31.
    key_values varchar not null,  -- Their values, joined in the same way.
    is_own boolean not null,      -- Whether it is the strategy as the study gives it.
    look_ahead varchar,           -- What it knows that a trader could not; null if nothing.
    toml varchar not null         -- The tables that would make it an ordinary strategy.
);
-- key: place
