-- Takes a database of format 1 to format 2. Tables that are new, all comments and all views follow from their own files.
alter table evaluation.cells add column first_month date;
alter table evaluation.cells add column last_month date;
alter table evaluation.cells add column months integer;

alter table evaluation.curves add column kind varchar;
