"""Messages to and from Java. The package `unravel.cli.python` defines their form."""

import struct
from collections.abc import Callable, Iterator, Mapping
from typing import IO

MARK = b"\0unravel\n"

Message = Mapping[str, bytes | bytearray]


def encode(fields: Mapping[str, str | bytes]) -> Iterator[bytes]:
    yield MARK + struct.pack(">i", len(fields))
    for field in fields.items():
        for part in field:
            data = part.encode(errors="replace") if isinstance(part, str) else part
            yield struct.pack(">i", len(data))
            yield data


def read(stream: IO[bytes], stray: Callable[[bytes], None]) -> Message:
    """The next message, in which the values of a repeated name are joined. What precedes it goes to `stray`.

    Raises EOFError at the end of the stream.
    """
    while not (line := stream.readline()).endswith(MARK):
        if not line:
            raise EOFError
        stray(line)
    stray(line[: -len(MARK)])

    def take(count: int) -> bytes:
        data = stream.read(count)
        if len(data) < count:
            raise EOFError
        return data

    def number() -> int:
        return int.from_bytes(take(4), "big")

    fields: dict[str, bytearray] = {}
    for _ in range(number()):
        name = take(number()).decode()
        fields.setdefault(name, bytearray()).extend(take(number()))
    return fields
