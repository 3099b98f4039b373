-- The manifest of each run. One row a run.
create table warehouse.runs (
    run integer not null,       -- Counts up from one.
    started varchar not null,   -- When it began, in UTC.
    finished boolean not null,  -- False if it failed or was stopped.
    version varchar not null,   -- The version of momentum.
    study varchar not null,     -- The study with its grids, presets and defaults resolved.
    key varchar not null,       -- Hash of the code, the study as written and the input files.
    findings varchar,           -- What it printed, for a run with the same key to show again; null unless every stage ran.
    stale varchar,              -- The tables that it left out of date by stopping early, a line each.
    study_file varchar,         -- The study's file, relative to the folder of this database.
    study_hash varchar          -- XXH128 of that file's text and of the queries that it names.
);
