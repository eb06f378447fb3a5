"""The master equation of up to four species: its stationary law, and the time to a first loss.

`truncation` chooses a finite set of states, `lattice` builds the chain on it, `dissection` orders
the states, and `elimination` removes them without a single subtraction. The entries are
`stationary`, and `passage`, which draws on `occupancy`, `solitary` and `escape`.
"""
