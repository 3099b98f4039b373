-- The return of every cell of each double sort, the 2x3 sort included. One row a strategy, month, control group and group.
create view main.cell_returns (
    strategy,       -- The strategy.
    month,          -- The month earned, by its last day.
    control_group,  -- From one, the lowest values of the control, upward; in a 2x3 sort, 1 is small and 2 is big.
    group_number,   -- From one, the losers, upward.
    ret             -- Return, as a decimal.
) as
select strategy, month, control_group, group_number, ret
from portfolios.strategies join portfolios.cell_returns using (task)
where month between first_month and last_month;
