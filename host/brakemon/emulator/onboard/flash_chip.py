"""The Pico's filesystem area, kept in a file, with littlefs on it as the Pico mounts it."""

import vfs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

BLOCK_BYTES = 4096
PROGRAM_BYTES = 256
_COUNT_BLOCKS, _BLOCK_SIZE, _ERASE = 4, 5, 6
_ERASED_PAGE = b"\xff" * PROGRAM_BYTES


class FlashChip:
    def __init__(self, file: "Any") -> None:
        self.file = file
        self._blocks: int = file.seek(0, 2) // BLOCK_BYTES

    def readblocks(self, block: int, buffer: bytearray, offset: int = 0) -> None:
        self.file.seek(block * BLOCK_BYTES + offset)
        self.file.readinto(buffer)

    def writeblocks(self, block: int, data: bytes, offset: int = 0) -> None:
        self.file.seek(block * BLOCK_BYTES + offset)
        self.file.write(data)

    def erase(self, block: int) -> None:
        self.file.seek(block * BLOCK_BYTES)
        for _ in range(BLOCK_BYTES // PROGRAM_BYTES):
            self.file.write(_ERASED_PAGE)

    def ioctl(self, operation: int, argument: int) -> int:
        if operation == _ERASE:
            self.erase(argument)
        return {_COUNT_BLOCKS: self._blocks, _BLOCK_SIZE: BLOCK_BYTES}.get(operation, 0)


def mount(chip: "Any") -> None:
    """As the root, in place of the host's files."""
    littlefs: Any = vfs.VfsLfs2  # the stubs mistake it for an abstract class
    try:
        filesystem = littlefs(chip, progsize=PROGRAM_BYTES)
    except OSError:
        littlefs.mkfs(chip, progsize=PROGRAM_BYTES)
        filesystem = littlefs(chip, progsize=PROGRAM_BYTES)
    vfs.umount("/")
    vfs.mount(filesystem, "/")
