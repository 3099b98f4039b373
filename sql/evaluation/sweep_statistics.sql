-- The main statistics of each variant, defined as in the view statistics. One row a sweep and variant.
create table evaluation.sweep_statistics (
    task integer not null,     -- The task that wrote the row; see warehouse.tasks.
    sweep varchar not null,    -- The sweep.
    variant varchar not null,  -- The variant.
    months integer not null,   -- Months with a return.
    mean double,               -- Mean monthly return.
    t double,                  -- Its Newey-West t-statistic.
    sharpe double,             -- Annual Sharpe ratio.
    turnover double,           -- Mean monthly turnover.
    net_mean double            -- Mean monthly return after costs.
);
-- key: variant
