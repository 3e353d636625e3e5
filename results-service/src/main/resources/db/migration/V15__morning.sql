-- An outbreak as one reader last saw it.
create table seen_outbreak (
    outbreak_id uuid references outbreak on delete cascade,
    reader text, -- A name that has signed in, or else a browser.
    raised bigint not null, -- The position of the last entry that people were alerted of.
    is_over boolean not null,
    cases double precision not null,
    excess double precision not null,
    primary key (outbreak_id, reader)
);

-- The nowcast that the pages show of a study. It is renewed after each test, for as long as someone looks.
create table kept_nowcast (
    study_id uuid primary key references study on delete cascade,
    wanted_at timestamptz not null default now(),
    ready boolean not null default false,
    nowcast_id uuid, -- These three are set while the workers are at it.
    series text[],
    asked_at timestamptz
);

create table final_count (
    study_id uuid not null references kept_nowcast on delete cascade,
    series text not null,
    area text, -- Null for the total.
    period text not null,
    observed double precision not null,
    complete double precision not null,
    predicted double precision not null,
    quantiles double precision[] not null
);
create index on final_count (study_id, series);
