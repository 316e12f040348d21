"""Fitting the exact model of disks to data: what stands behind `fh.locate` and `fh.layers`.

Begin with `locating` or `layering`, which hold those two functions. `preparing` turns the user's data into
`observations` or `samples`: the weighted numbers to fit, and the test for noise. `disks` names the unknowns,
`model` and `full_wave` predict their data, and `optimiser` goes from a start to the nearest fit.
`disk_search` tries the `starts` for one more disk, and `counting` decides whether that disk is real, or only
noise or a `model_error`. `verdict` vouches for the fit unless a rival does as well: one of the
`round_objects`, an `extended` target, which is fitted as an `ellipse`, a body that fills the `gaps`, or one
whose `grading` imitates a core. `answer` adds the error bars, and `cramer_rao` gives the best that they
could be.

Inside this package lengths are in units of 1/k at the highest frequency, so that nothing depends on the
user's length unit.
"""
