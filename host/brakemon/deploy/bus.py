"""Finds a Pico on USB, and finds the same one again after a reset has renamed its port."""

import os
from contextlib import suppress

from serial.tools import list_ports
from serial.tools.list_ports_common import ListPortInfo

from brakemon.emulator.usb import emulated_ports
from brakemon.errors import UserError
from brakemon.link.port import NoContact

_MICROPYTHON_ON_PICO = (0x2E8A, 0x0005)  # the maker's other products, a Debug Probe too, differ
_LISTINGS = 3


def connected() -> list[ListPortInfo]:
    """pyserial trips over a device that leaves while it reads its description."""
    for _ in range(_LISTINGS):
        with suppress(TypeError, ValueError, OSError):
            return list(list_ports.comports())
    return []


def is_pico(port: ListPortInfo) -> bool:
    return (port.vid, port.pid) == _MICROPYTHON_ON_PICO


def only_board() -> str:
    ports = sorted(each.device for each in connected() if is_pico(each))
    if not ports:
        raise NoContact(
            "no Pico with MicroPython is connected; plug one in, or name its port with --port"
        )
    if len(ports) > 1:
        raise UserError(f"several boards are connected; choose with --port: {', '.join(ports)}")
    return ports[0]


def _plain(name: str) -> str:
    """Without links, such as those in /dev/serial/by-id, and without letter case on Windows."""
    return os.path.normcase(os.path.realpath(name))


def board_marks(name: str) -> set[str]:
    """Two ports that share one of these may be one board, such as before and after its reset."""
    picos = [each for each in connected() if is_pico(each)]
    here = [each for each in emulated_ports(name) or picos if _plain(each.device) == _plain(name)]
    numbers = {f"serial number {each.serial_number}" for each in here if each.serial_number}
    return {name, _plain(name), *numbers}


class UsbBoard:
    """The board that is on a port now. While it resets, another can take that port's name."""

    def __init__(self, name: str) -> None:
        self._name = name
        listed = self._listed()
        self._known = next((each for each in listed if _plain(each.device) == _plain(name)), None)
        self._has_twin = len(self._alike(listed)) > 1

    def _listed(self) -> list[ListPortInfo]:
        return emulated_ports(self._name) or connected()

    def _alike(self, listed: list[ListPortInfo]) -> list[ListPortInfo]:
        known = self._known
        identity = (known.vid, known.pid, known.serial_number) if known else None
        return [each for each in listed if (each.vid, each.pid, each.serial_number) == identity]

    def port(self) -> str:
        """Its name at this moment. A port that is no USB device is taken to keep its name."""
        known = self._known
        if known is None or not (known.serial_number or known.location):
            return self._name
        found = self._alike(self._listed())
        # Some makes of board share one serial number. Then only the socket tells them apart.
        self._has_twin = self._has_twin or len(found) > 1
        if self._has_twin or not known.serial_number:
            found = [each for each in found if known.location and each.location == known.location]
        if len(found) != 1:
            number = known.serial_number or known.location
            fault = "cannot be told from another" if self._has_twin else "is not connected"
            raise NoContact(f"the board that was on {self._name} ({number}) {fault}")
        return self._name if _plain(found[0].device) == _plain(self._name) else found[0].device
