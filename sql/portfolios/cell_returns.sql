-- The return of every cell of a double sort. One row a strategy, month, control group and group.
create table portfolios.cell_returns (
    task integer not null,           -- The task that wrote the row; see warehouse.tasks.
    month date not null,             -- The month earned, by its last day.
    control_group integer not null,  -- From one, the lowest values of the control, upward.
    group_number integer not null,   -- From one, the losers, upward.
    ret double not null              -- Mean return of the cell's cohorts.
);
-- key: control_group, group_number
