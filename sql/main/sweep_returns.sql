-- What each variant of a sweep earned. One row a sweep, variant and month.
create view main.sweep_returns (
    sweep,     -- The sweep.
    variant,   -- The strategy's name, and then the value of each varied key.
    month,     -- The month earned, by its last day.
    ret,       -- Return, as in strategy_returns.
    turnover,  -- Turnover; null for a supplied series.
    net_ret    -- Return after costs.
) as
select sweep, variant, month, ret, turnover, net_ret
from portfolios.sweep_variants
join (
    select task, month, generate_subscripts(rets, 1) as place, unnest(rets) as ret, unnest(turnovers) as turnover, unnest(net_rets) as net_ret
    from portfolios.sweep_returns
) using (task, place)
where ret is not null;
