-- The curves of figures. One row a curve.
create table evaluation.curves (
    task integer not null,       -- The task that wrote the row; see warehouse.tasks.
    exhibit varchar not null,    -- The figure.
    position integer not null,   -- Order of the curves.
    panel varchar not null,      -- The panel's label.
    label varchar not null,      -- The curve's label.
    x_label varchar not null,    -- Title of the horizontal axis.
    y_label varchar not null,    -- Title of the vertical axis.
    log_scale boolean not null,  -- Whether the vertical axis is logarithmic.
    look_ahead varchar,          -- What the curve knows that a trader could not.
    kind varchar                 -- How it is drawn: lines, bars or points.
);

-- key: position
