-- An event or a file that was accepted, or a watched study's first table. A tick is a day since 1970, or a period's step.
create table upload (
    id uuid primary key,
    position bigint generated always as identity,
    study_id uuid not null references study on delete cascade,
    event_id text, -- Null for the first table.
    source text not null,
    sender text,
    file text,
    series text[] not null,
    as_of text, -- The tick `drawn`, as people write it.
    drawn bigint, -- The tick up to which it reports. Null unless the study is watched and has a calendar.
    learnt bigint, -- The tick at which its counts became known.
    turns_back boolean not null, -- The periods after its last are taken for mistakes.
    doubted boolean not null, -- It removed most cases, and nobody confirmed that.
    cases_added bigint not null,
    cases_removed bigint not null,
    unplaced bigint not null,
    created_at timestamptz not null,
    undone_at timestamptz,
    undone_by text
);
create index on upload (study_id, position);
create index on upload (study_id, drawn);
create index on upload (study_id, learnt);
create index on upload (study_id, position) where turns_back;
create unique index on upload (study_id) where event_id is null;

-- Those whose dates hold.
create view standing_upload as
select id, position, study_id, series, drawn, learnt, doubted from upload u
where undone_at is null and drawn is not null and not exists (
    select from upload later
    where later.study_id = u.study_id and later.turns_back and later.undone_at is null
        and later.position > u.position and later.drawn < u.drawn);

alter table data_version
    add upload_id uuid, -- That made it, or whose undoing did.
    add undoes boolean not null default false;
create index on data_version (upload_id) where upload_id is not null;
alter table period add opened_by uuid;
alter table restatement add upload_id uuid;

-- How the cases divide over dates and groups, as their sender says and as the server came to know them.
alter table count_change
    add parts text not null default '',
    add learnt text not null default '';

-- A period whose test is out of date, until an analysis has answered for it.
create table retest (
    id bigint generated always as identity primary key,
    study_id uuid not null references study on delete cascade,
    period_id uuid not null references period on delete cascade,
    series text, -- Null for all.
    undone_since timestamptz -- What came since then was taken back.
);
create index on retest (study_id);
create index on retest (period_id);

-- Set if the outbreaks follow this analysis: the retests that it answers, and the step of the study's last period.
alter table detection
    add retests bigint[],
    add present bigint;
create index on detection (position) where retests is not null;
alter table detection_series
    add complete_to bigint, -- The step of the last period that is complete enough for an all-clear.
    add doubted boolean not null default false;

-- What is under way, or waits for another try, still raises its alerts.
insert into retest (study_id, period_id)
select distinct study_id, period_id from analysis
where task = 'DETECT' and official and (finished_at is null or status = 'FAILED' and retries_left > 0);
update detection d set retests = '{}' from analysis a
where a.id = d.analysis_id and a.official and a.finished_at is null;

alter table outbreak
    alter reported set default 0,
    add told double precision not null default 0, -- The excess of cases that people know of.
    add cases double precision not null default 0, -- All in the cells of its last signals, when those were found.
    add ending text,
    add changed_at timestamptz not null default now();
alter table alert add ending text;

-- People know of all that an outbreak has been so far, so no test of those periods tells them again.
update outbreak o set
    cases = (select coalesce(sum((s ->> 'observed')::float8), 0) from json_array_elements(o.signals::json) s),
    told = greatest(
        (select sum((s ->> 'observed')::float8 - (s ->> 'predicted')::float8) from json_array_elements(o.signals::json) s),
        (select max(excess) from (
            select sum((s ->> 'observed')::float8 - (s ->> 'predicted')::float8) as excess
            from outbreak_cell c join tested_period t on t.period_id = c.period_id and t.series = o.series
            cross join json_array_elements(t.signals) s
            where c.outbreak_id = o.id and (array(select json_array_elements_text(s -> 'areas')) && c.areas
                or json_array_length(s -> 'areas') + cardinality(c.areas) = 0)
            group by c.period_id) earlier),
        0),
    ending = case
        when not ended then null
        when exists (select from outbreak_cell where outbreak_id = o.id and period_id = o.period_id) then 'ALL_CLEAR'
        else 'WITHDRAWN' end;
insert into outbreak_cell select id, period_id, areas from outbreak where period_id is not null and ended on conflict do nothing;

-- The answer to one question about final counts, while it is fresh.
create table nowcast (
    id uuid primary key,
    study_id uuid not null references study on delete cascade,
    question text not null, -- A hash of the counts and the settings.
    data_hash text not null,
    asked_at timestamptz not null,
    failure text,
    unique (study_id, question)
);
create table nowcast_piece (
    nowcast_id uuid references nowcast on delete cascade,
    series integer,
    piece integer,
    pieces integer not null,
    bytes bytea not null,
    primary key (nowcast_id, series, piece)
);
