"""Fitting the exact model of disks to data: what stands behind `fh.locate` and `fh.layers`.

preparing → observations → model → optimiser → starts → counting → disk_search → answer.

Inside this package lengths are in units of 1/k at the highest frequency, so that nothing depends on the
user's length unit. A scene is an array with one row (x, y, Re Q, Im Q, a²) for each disk of centre (x, y),
strength Q and radius a.
"""
