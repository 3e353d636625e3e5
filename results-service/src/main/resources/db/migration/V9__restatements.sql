-- An event that repeated a period's values, and so made no version. Older events that arrive after it must still lose.
create table restatement (
    id bigint generated always as identity primary key,
    period_id uuid not null references period on delete cascade,
    series text not null,
    version integer not null, -- The one that it came after.
    as_of timestamptz not null,
    of_counts boolean not null, -- Else of exposures and covariates.
    areas text[] not null
);
create index on restatement (period_id, series);
