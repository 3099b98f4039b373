-- Warnings that tasks left with their results. One row a warning.
create table warehouse.notes (
    task integer not null,     -- The task that warns.
    message varchar not null,  -- The warning.
    kind varchar               -- The word by which a study accepts it.
);
