-- Takes a database of format 1 to format 2. Tables that are new, all comments and all views follow from their own files.
alter table evaluation.cells add column first_month date;
alter table evaluation.cells add column last_month date;
alter table evaluation.cells add column months integer;

alter table evaluation.curves add column kind varchar;

alter table warehouse.notes add column kind varchar;
alter table warehouse.runs add column stale varchar;

-- Each table is altered once and then only read, since DuckDB cannot commit an update to a table altered with it.
alter table ingest.securities add column country_from date default date '1000-01-31';
alter table screening.dropped_assets add column last_month date default date '3000-12-31';
alter table ingest.month_ends add column firm_value double;
