"""Exact simulation by thinning: the compiled core of `gause.engines.exact`.

While every count stays below a ceiling, every rate stays below a bound. Trials arrive as a Poisson
process whose rate is the sum of the bounds, and each becomes an event with probability
rate / bound. That gives every event precisely its rate (Lewis & Shedler 1979). When a count passes
its ceiling, the bounds are set afresh before the next trial. How well they fit affects only speed.

`clock` draws the trials and keeps the records. A sampler turns trials into events without ever
summing over species:

- `pairs`, for any community;
- `totals`, for competitors with equal overlaps;
- `individuals`, for competitors with few individuals a species, and for ramps;
- `rivals`, for many rare species of any kind, for which `pairs` would refit too often.
"""
