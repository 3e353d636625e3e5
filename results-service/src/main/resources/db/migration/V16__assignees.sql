alter table outbreak add assignee text;
