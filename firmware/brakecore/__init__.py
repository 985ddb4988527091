"""The deciding logic. The same files run on MicroPython and CPython, on integers below 2**30."""
