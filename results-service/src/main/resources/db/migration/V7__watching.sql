alter table analysis add task text not null default 'ANALYZE';
create or replace view analysis_outline as
select id, position, study_id, period_id, version, official, status, failure, finished_at,
    shortfall, shortfall_reported, shortfall_areas, task
from analysis;

-- Empty in a study without series.
alter table count_change add series text not null default '';
alter table count_change drop constraint count_change_pkey, add primary key (period_id, series, area, version);

-- An analysis whose task is detect. Its position orders detections by when their data was read.
create table detection (
    analysis_id uuid primary key references analysis on delete cascade,
    position bigint generated always as identity
);

create table detection_series (
    analysis_id uuid references detection on delete cascade,
    number integer,
    study_id uuid not null,
    answer_key text not null, -- Of all that decides the answer, so that a series that has not changed is not tested again.
    answer bytea,
    primary key (analysis_id, number)
);
create index on detection_series (study_id, answer_key) where answer is not null;

-- A worker's answer may outgrow a message, and then comes in pieces.
create table detection_piece (
    analysis_id uuid,
    task integer,
    piece integer,
    series integer not null,
    bytes bytea not null,
    primary key (analysis_id, task, piece),
    foreign key (analysis_id, task) references refit_task on delete cascade
);

-- The test that stands for each period of each series.
create table tested_period (
    period_id uuid references period on delete cascade,
    series text,
    analysis_id uuid not null references detection on delete cascade,
    series_number integer not null,
    reported integer not null,
    signals json not null, -- Strongest first, each as the text that the command writes.
    primary key (period_id, series)
);
create index on tested_period (analysis_id);

create table outbreak (
    id uuid primary key,
    position bigint generated always as identity unique,
    study_id uuid not null references study on delete cascade,
    series text not null,
    areas text[] not null, -- Where it was last seen, or was dismissed. Empty for a rise everywhere.
    period_id uuid references period on delete set null, -- That of its last signal.
    reported integer not null,
    signals text not null, -- A JSON array: its last.
    p double precision not null,
    interval text not null,
    ended boolean not null default false,
    verdict text,
    created_at timestamptz not null default now()
);
create index on outbreak (study_id, series, position);
create index on outbreak (p) where not ended;

-- What a confirmed outbreak keeps out of later baselines.
create table outbreak_cell (
    outbreak_id uuid references outbreak on delete cascade,
    period_id uuid references period on delete cascade,
    areas text[] not null,
    primary key (outbreak_id, period_id)
);

create table outbreak_entry (
    id uuid primary key,
    position bigint generated always as identity,
    outbreak_id uuid not null references outbreak on delete cascade,
    kind text not null,
    period text,
    message text not null,
    author text,
    created_at timestamptz not null
);
create index on outbreak_entry (outbreak_id, position);

alter table alert add outbreak_id uuid references outbreak on delete cascade, add signal text;
create index on alert (outbreak_id) where outbreak_id is not null;
drop index alert_period_id_area_idx1;
create unique index on alert (period_id, area) where active and outbreak_id is null;
