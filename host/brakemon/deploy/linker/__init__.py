"""Joins the firmware's modules into a few, as a linker joins object files.

On a Pico each module costs a file to find and hash, a table of names, a dictionary with all that
it imports, and a frame of the 8 kB stack while it loads. One module pays those once. Only names
are changed: imports are resolved, literal constants become const(), and inner names get short.
"""
