-- What queries across periods may know of an analysis. The table's other columns are the pipeline's own.
create view analysis_outline as
select id, position, study_id, period_id, version, official, status, failure, finished_at from analysis;
