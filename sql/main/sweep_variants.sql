-- The choices and main statistics of each variant of a sweep. One row a sweep and variant.
create view main.sweep_variants (
    sweep,       -- The sweep.
    variant,     -- The strategy's name, and then the value of each varied key.
    keys,        -- The value of each varied key, as text; read one as keys['groups'].
    is_own,      -- Whether it is the strategy as the study gives it.
    months,      -- Months with a return.
    mean,        -- Mean monthly return.
    t,           -- Its Newey-West t-statistic.
    sharpe,      -- Annual Sharpe ratio.
    turnover,    -- Mean monthly turnover.
    net_mean,    -- Mean monthly return after costs.
    look_ahead   -- What it knows that a trader could not; null if nothing.
) as
select
    sweep, variant, map(string_split(key_names, chr(31)), string_split(key_values, chr(31))), is_own,
    months, mean, t, sharpe, turnover, net_mean, look_ahead
from portfolios.sweep_variants left join evaluation.sweep_statistics using (sweep, variant);
