"""A second, deliberately plain implementation of the rules, to hold image and firmware against.

It works on the source files' contents, with exact fractions of tonnes and metres and whole
lists. It shares no deciding code with brakecore, and takes its vehicles to be well-formed.
"""
