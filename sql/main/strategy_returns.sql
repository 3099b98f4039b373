-- What each strategy earned. One row a strategy and month.
create view main.strategy_returns (
    strategy,    -- The strategy.
    month,       -- The month earned, by its last day.
    long_ret,    -- Return of the long side, or an account's total return; null for a supplied spread.
    short_ret,   -- Return of the short side, or for an account the risk-free return; null for a supplied spread.
    ret,         -- Long less short, as a decimal.
    turnover,    -- Half the absolute change of weights after drift, over both legs; null for a supplied series.
    net_ret,     -- ret less the cost of its trades: 2 * cost * turnover, or each asset's own.
    omitted,     -- Members left out for want of a return or a market value.
    look_ahead   -- What the strategy knows that a trader could not; null if nothing.
) as
select strategy, month, long_ret, short_ret, ret, turnover, net_ret, omitted, look_ahead
from portfolios.strategies join portfolios.returns using (task)
where month between first_month and last_month;
