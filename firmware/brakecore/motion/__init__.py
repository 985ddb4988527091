"""The train on the move. docs/position.md has the rule and its figures.

A fix:        nmea, clock
The line:     track, course, outlook
The speed:    pace, report, speedometer
The place:    chain, straying, doubt, locator
The answer:   braking, alerts, ride
"""
