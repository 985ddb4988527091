"""A train that is being prepared step by step. A draft may be at fault, and can still be edited."""
