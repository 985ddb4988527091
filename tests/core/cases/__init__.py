"""The decision's test cases, with every value worked out from the documents.

They run on CPython here, and on both MicroPython builds in tests/system. In findings, a code
may be followed by @ and the vehicle's position, and by = and its detail.
"""

from tests.core.cases import dsb_haulage, dsb_trains, dsb_vehicles, hillerod, own, rohj, steam
from tests.core.cases.terms import CASES

__all__ = ["CASES", "dsb_haulage", "dsb_trains", "dsb_vehicles", "hillerod", "own", "rohj", "steam"]
