-- The month after the data end, if an unscaled strategy has a portfolio for it, even one that is all cash. One row a strategy.
create table portfolios.next_months (
    task integer not null,  -- The task that wrote the row; see warehouse.tasks.
    held_in date not null   -- That month, by its last day.
);
