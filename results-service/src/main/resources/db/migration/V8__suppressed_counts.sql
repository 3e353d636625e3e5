-- A suppressed count lies from observed to observed + hidden_width.
alter table count_change add column hidden_width double precision not null default 0;
