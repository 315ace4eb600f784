"""Every output of a check. Only `page` and `plots` load the template engine and the plotting library."""
