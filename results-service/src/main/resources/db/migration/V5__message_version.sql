-- The format of the messages that an analysis was begun with. Until now there was only the first.
alter table analysis add message_version integer not null default 1;
