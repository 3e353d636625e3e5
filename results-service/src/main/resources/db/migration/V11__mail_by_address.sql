-- A mailing list's delivery is split into one for each address, so that no address holds up another.
alter table delivery
    add recipient text not null default '',
    add unconfirmed integer not null default 0, -- Attempts that handed the message over and got no answer.
    drop constraint delivery_pkey,
    add primary key (position);
create index on delivery (alert_id);
