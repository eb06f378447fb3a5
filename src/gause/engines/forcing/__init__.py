"""What acts on a community from outside: a varying environment, and events that may repeat.

`timetable` writes these into a `calendar`, which every compiled engine reads in the same way.
`averages` has the constant models that stand for them.
"""
