"""One reader for each place that a problem can come from. `dispatch` picks among them; `pages/` has the judges."""
