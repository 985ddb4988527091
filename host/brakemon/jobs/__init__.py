"""What brakemon does for a user, one function a job, for every front to call.

A job prints nothing and never exits. It returns a typed result, or raises UserError or Refusal.
A front opens a rulebook once, with rulebooks.open_rulebook, and hands it to the other jobs.
"""
