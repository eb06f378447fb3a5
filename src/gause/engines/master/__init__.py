"""The stationary distribution of the master equation, for up to four species.

`truncation` chooses a finite set of states, `lattice` builds the chain on it, `dissection` orders
the states, and `elimination` removes them without a single subtraction. `stationary` is the entry.
"""
