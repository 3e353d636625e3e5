-- A study's files are read anew whenever they are needed. Those of the studies that are here already must go on giving the
-- periods and areas that their versions and events name.
alter table study add kept_from_020 boolean not null default true;
alter table study alter kept_from_020 set default false;
