"""A made-up ride: a train on a route's track, its driver, and the receiver on its roof."""
