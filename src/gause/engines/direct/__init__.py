"""Gillespie's (1977) direct method for small communities, with one run in each SIMD lane.

Every event sums all the rates afresh, which costs the square of the species but needs no bounds
and no branch. So among few species it is several times as fast as thinning, and whole batches of
runs, with their timed events, stay in compiled code.

`batch` prepares and drives a batch, `lanes` is its loop, and `variates` its random numbers.
"""
