-- Months in which assets were ranked and yet no cohort formed: they were fewer than the groups, or an end group was
-- empty. One row a sort and month.
create table portfolios.unformed (
    task integer not null,   -- The task that wrote the row; see warehouse.tasks.
    month date not null,     -- Formation month, by its last day.
    ranked integer not null  -- Assets that were ranked.
);

-- key: month
