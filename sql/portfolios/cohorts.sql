-- Who is in each cohort, and at what formation weight. A month without a group forms no cohort.
-- One row a sort, month, group, country, control group and leg.
create table portfolios.cohorts (
    task integer not null,         -- The task that wrote the row; see warehouse.tasks.
    month date not null,           -- Formation month, by its last day.
    group_number integer,          -- From one, the losers, upward; null for the assets that were ranked and are in no group.
    country varchar,               -- The country, where each is sorted on its own.
    control_group integer,         -- The group of the control in a double sort; in a 2x3 sort, 1 is small and 2 is big.
    leg varchar,                   -- long, short, or cash for chosen assets that are not above the hurdle; null if not held.
    share double not null,         -- These members' share of their group's capital.
    lower double,                  -- The breakpoint below the group; null where none holds for all its members.
    upper double,                  -- The breakpoint above it. A value on a breakpoint is in the lower group.
    size_break double,             -- In a 2x3 sort, the market value above which a stock is big.
    asset_ids integer[] not null,  -- The members; see ingest.assets.
    weights double[]               -- Their formation weights, on any scale; null for equal weights.
);
-- key: group_number, country, control_group, leg
