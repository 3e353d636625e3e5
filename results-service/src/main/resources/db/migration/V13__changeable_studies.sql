alter table outbreak
    add own_series text, -- Where it began, while that series is merged into another.
    add outlived_settings boolean not null default false; -- The study's settings or map changed while it went on.
