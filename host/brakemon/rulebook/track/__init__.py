"""From a map's lines or a recorded ride to the points that a unit follows.

In order: shapes reads the file, ride cleans a recording, network joins the pieces, route finds the
way through a line's ties, and thinning gives it kilometres and keeps the points that matter.
"""
