-- The group of every ranked asset in every cohort. One row a strategy, cohort and asset.
create view portfolios.members (
    strategy,       -- The strategy.
    month,          -- Formation month.
    asset_id,       -- The asset; see ingest.assets.
    group_number,   -- From one, the losers, upward; null if it was ranked and is in no group.
    leg,            -- long, short or cash; null if it is not held.
    country,        -- The country, where each is sorted on its own.
    control_group,  -- The group of the control in a double sort; in a 2x3 sort, 1 is small and 2 is big.
    share,          -- Share of the group that this country, control group and leg make up.
    weight          -- Formation weight within them, not yet scaled to sum to one.
) as
select strategy, month, asset_id, group_number, leg, country, control_group, share, if(is_equal, 1, weight)
from (
    select
        strategy, month, group_number, leg, cohorts.country, control_group, share,
        cohorts.weights is null or strategies.weights = 'equal' as is_equal,
        unnest(asset_ids) as asset_id,
        unnest(cohorts.weights) as weight
    from portfolios.strategies join portfolios.cohorts on cohorts.task = strategies.sort_task
);
