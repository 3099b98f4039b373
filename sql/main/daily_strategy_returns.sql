-- What each strategy earned by day, with the month's opening weights drifting and no interest on an overlay's cash.
-- One row a strategy and trading day.
create view main.daily_strategy_returns (
    strategy,   -- The strategy.
    date,       -- The day.
    long_ret,   -- Return of the long side; null for a supplied spread.
    short_ret,  -- Return of the short side; null for a supplied spread.
    ret         -- Long less short, as a decimal.
) as
with scaled as (
    select strategy, date, long_ret, short_ret, ret, is_account, coalesce(winners, 1) as winners, coalesce(losers, 1) as losers
    from portfolios.strategies
    join portfolios.daily_returns as daily on daily.task = strategies.root_task
    left join overlays.weights on weights.task = strategies.task and weights.month = daily.month
    where daily.month between first_month and last_month and (strategies.task = strategies.root_task or weights.task is not null)
)

select
    strategy,
    date,
    if(is_account, short_ret + winners * ret, greatest(winners, 0) * long_ret + greatest(-losers, 0) * short_ret),
    if(is_account, short_ret, greatest(losers, 0) * short_ret + greatest(-winners, 0) * long_ret),
    coalesce(winners * long_ret - losers * short_ret, winners * ret)
from scaled;
