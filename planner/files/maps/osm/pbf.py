"""A look at the blocks of an OpenStreetMap PBF file, before osmium unpacks them."""

from __future__ import annotations

from planner.files.common import limits
from solvers import InvalidInput
from solvers.text import message

_FIRST_BLOCK = b"\x0a\x09OSMHeader"
_BLOCK_SIZE, _UNPACKED_SIZE = 3, 2  # field numbers in a BlobHeader and in a Blob
_NUMBER, _BYTES = 0, 2


def check_blocks(content: bytes) -> None:
    """Refuse what is no PBF, is cut short, or unpacks to more than the limit."""
    if content[:2] != b"\0\0" or not content.startswith(_FIRST_BLOCK, 4):
        raise InvalidInput(
            message("This is not an OpenStreetMap PBF file. Download the extract again.")
        )
    position = unpacked = 0
    try:
        while position < len(content):
            header_end = position + 4 + int.from_bytes(content[position : position + 4])
            size = _numbers(content, position + 4, header_end)[_BLOCK_SIZE]
            position = header_end + size
            unpacked += _numbers(content, header_end, position).get(_UNPACKED_SIZE, size)
            limits.UNPACKED_SIZE.check(unpacked / limits.MEGABYTE)
    except LookupError:
        raise InvalidInput(
            message("The file is damaged or cut short. Download it again.")
        ) from None


def _numbers(content: bytes, position: int, end: int) -> dict[int, int]:
    """The numeric fields of a protocol buffer. The protobuf library would need its schema."""
    numbers = {}
    while position < end:
        key, position = _varint(content, position)
        value, position = _varint(content, position)
        if key & 7 == _NUMBER:
            numbers[key >> 3] = value
        elif key & 7 == _BYTES:
            position += value
        else:
            raise LookupError("a block has only numbers and bytes")
    if position != end or end > len(content):
        raise IndexError("the block is cut short")
    return numbers


def _varint(content: bytes, position: int) -> tuple[int, int]:
    value = 0
    for index, byte in enumerate(content[position : position + 10]):
        value |= (byte & 0x7F) << 7 * index
        if byte < 0x80:
            return value, position + index + 1
    raise IndexError("the number does not end")
