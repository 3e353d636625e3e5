-- A case of a study with the option case_id, and the count that it is in. No other table holds an id.
create table listed_case (
    number bigint generated always as identity primary key,
    study_id uuid not null references study on delete cascade,
    period_id uuid not null references period on delete cascade,
    series text not null,
    area text not null,
    groups text not null, -- A JSON object: its value in each column of "within".
    known bigint, -- The tick at which it was reported, if its file says.
    case_id text not null,
    added_by uuid, -- An upload, so that undoing one restores the list. Null for a study's table.
    removed_by uuid
);
create index on listed_case (study_id);
create index on listed_case (period_id);
