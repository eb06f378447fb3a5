"""Runs of a community under a calendar of forces, in one habitat or in many patches.

`system` describes the model, and `run` makes a run of it. In compiled code, `driver` goes from one
entry of the calendar to the next, and leaves the stretch between them to a method:

- `populations` and `thinned` are exact. The second is quicker over long stretches in one habitat.
- `leaps` is approximate, with `migration` split off.
- `flow` is the ODE, whose end under repeating events `cycles` finds.
"""
