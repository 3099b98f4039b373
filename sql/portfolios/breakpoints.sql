-- The groups of each sort, without their members. One row a sort, month, country, control group and group.
create view portfolios.breakpoints (
    task,           -- The sort's task; see warehouse.tasks.
    month,          -- Formation month, by its last day.
    country,        -- The country, where each is sorted on its own.
    group_number,   -- From one, the losers, upward.
    lower,          -- Lower breakpoint; minus infinity for the first group.
    upper,          -- Upper breakpoint; infinity for the last.
    assets,         -- Assets in the group.
    size_break,     -- In a 2x3 sort, the market value above which a stock is big.
    share,          -- Their share of the group's capital.
    control_group   -- The group of the control in a double sort; in a 2x3 sort, 1 is small and 2 is big.
) as
select task, month, country, group_number, lower, upper, sum(len(asset_ids))::integer, size_break, sum(share), control_group
from portfolios.cohorts
where group_number is not null
group by all;
