-- Why counts have no result, where that is no failure.
alter table analysis
    add shortfall text,
    add shortfall_reported integer,
    add shortfall_areas integer;
create or replace view analysis_outline as
select id, position, study_id, period_id, version, official, status, failure, finished_at,
    shortfall, shortfall_reported, shortfall_areas
from analysis;

-- Release 0.1.0 left such counts as failed. Where they replaced a result, the period is looked at once more, which
-- clears its stale alerts. Any other period was opened by events, so its changes tell how many areas have reported.
update analysis a set retries_left = 1
where status = 'FAILED' and failure like 'The counts are stored but cannot be analysed yet%'
    and exists (select from period_result where period_id = a.period_id)
    and not exists (select from analysis where period_id = a.period_id and official and position > a.position);
update analysis a set
    shortfall = case
        when failure like '%too few areas%' then 'WAITING'
        when failure like '%no cases at all%' then 'NO_CASES'
        else 'UNUSABLE' end,
    shortfall_areas = areas,
    shortfall_reported = (select count(*) from (
        select distinct on (area) observed from count_change
        where period_id = a.period_id and version <= a.version order by area, version desc) latest
        where observed <> 'NaN')
where status = 'FAILED' and failure like 'The counts are stored but cannot be analysed yet%'
    and not exists (select from period_result where period_id = a.period_id);

alter table data_version
    add as_of timestamptz,
    add restored_from integer;

-- What the event did to the area, so that a late one can be told from a newer one.
alter table count_change
    add sets_count boolean not null default false,
    add sets_rest boolean not null default false,
    add added double precision not null default 0;

-- A study's files are numbered in sets, since it may take a new map. The study has the options of the newest.
alter table study add map_number integer not null default 0;
alter table study_file
    add map_number integer not null default 0,
    drop constraint study_file_pkey,
    add primary key (study_id, map_number, role);
create table earlier_map (
    study_id uuid references study on delete cascade,
    number integer,
    options text not null,
    primary key (study_id, number)
);

-- From version "since" on, a period starts afresh from this period of this table. Until its first row here, the
-- period's own columns say that.
create table period_basis (
    period_id uuid references period on delete cascade,
    since integer,
    map_number integer not null,
    table_label text,
    in_table boolean not null,
    primary key (period_id, since)
);

-- An alert and its acknowledgement outlive a deleted period.
alter table alert drop constraint alert_period_id_fkey;
create index on alert (analysis_id);
create index on audit_entry (at);
