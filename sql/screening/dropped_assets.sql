-- Assets left out, by a static screen or by their country. One whose country is first stated after its first month is
-- judged apart before and after that. One row a set of cleaned returns, asset and stretch of months.
create table screening.dropped_assets (
    task integer not null,      -- The task that wrote the row; see warehouse.tasks.
    month date not null,        -- The first month left out.
    asset_id integer not null,  -- The asset; see ingest.assets.
    rule varchar not null,      -- The rule that dropped it.
    last_month date             -- The last month left out; far in the future if there is none.
);

-- key: asset_id

-- rows:
with stretches as (
    select country_from as month, date '3000-12-31' as last_month, asset_id, country, static_failure
    from ingest.securities
    where task in $sources
    union all
    select month, last_day(country_from - interval 1 month), asset_id, null, static_failure
    from ingest.securities
    where task in $sources and country_from > month
)

select
    month,
    asset_id,
    case
        when len($countries) > 0 and not list_contains($countries::varchar[], coalesce(country, '')) then 'countries'
        when list_contains($excluded_countries::varchar[], country) then 'exclude_countries'
        when list_contains($screens::varchar[], 'static') then 'static: ' || static_failure
    end as rule,
    last_month
from stretches
where rule is not null;
