-- That counts have stopped coming. It is kept apart from alerts, whose readers take each for a signal or an all-clear.
create table silence (
    id uuid primary key,
    position bigint generated always as identity unique,
    study_id uuid not null references study on delete cascade,
    kind text not null,
    message text not null,
    created_at timestamptz not null default now()
);
create index on silence (study_id);

-- Each series that it is about, or one row with an empty name. It lasts until all have ended.
create table silent_series (
    silence_id uuid references silence on delete cascade,
    series text,
    step bigint not null, -- Of the last period with too few reports.
    usual double precision not null, -- Cases in a period before the fall.
    ended_at timestamptz,
    primary key (silence_id, series)
);

alter table delivery
    alter alert_id drop not null,
    add silence_id uuid references silence on delete cascade;
create index on delivery (silence_id) where silence_id is not null;
