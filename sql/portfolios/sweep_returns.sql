-- What the variants of a sweep earned. Each list has a place for each variant of the task, which is null if it earned
-- nothing. One row a task and month.
create table portfolios.sweep_returns (
    task integer not null,        -- The task that wrote the row; see warehouse.tasks.
    month date not null,          -- The month earned, by its last day.
    rets double[] not null,       -- Returns.
    turnovers double[] not null,  -- Turnovers.
    net_rets double[] not null    -- Returns after costs.
);
-- key: month
