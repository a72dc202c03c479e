"""One Java process, shared by every thread.

Only threads of its own touch the pipes, so Ctrl-C can never leave half a message in one. Java ends when its standard
input closes, which happens however Python ends.
"""

import atexit
import contextlib
import io
import itertools
import os
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Mapping
from queue import Empty, SimpleQueue
from typing import cast

from . import _java, _wire
from ._errors import UnravelError
from ._wire import Message

Request = Mapping[str, str | bytes]

# How long a run gets to stop by itself, in seconds, and how long if it has a folder to save.
_PATIENCE = 2.0
_PATIENCE_TO_SAVE = 30.0


class Process:
    def __init__(self) -> None:
        try:
            # In a session of its own it does not get the terminal's Ctrl-C.
            self._child = subprocess.Popen(
                _java.command(),
                env=_java.environment(),
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as failure:
            raise UnravelError(f"Java could not be started: {failure}") from failure
        self._pipes = cast("list[io.FileIO]", [self._child.stdin, self._child.stdout, self._child.stderr])
        self._ended = False
        self._ids = itertools.count()
        self._outbox: SimpleQueue[Request | None] = SimpleQueue()
        self._inboxes: dict[str, SimpleQueue[Message]] = {}
        self._last_words: deque[str] = deque(maxlen=20)
        self._threads = [
            threading.Thread(target=work, name="unravel", daemon=True)
            for work in (self._write, self._read, self._relay_errors)
        ]
        for thread in self._threads:
            thread.start()

    @property
    def alive(self) -> bool:
        return not self._ended and self._child.poll() is None

    def call(self, request: Request, hear: Callable[[Message], None]) -> Message:
        """Sends a request, gives its progress to `hear`, and returns its last message."""
        call = str(next(self._ids))
        inbox = self._inboxes[call] = SimpleQueue()
        try:
            self._outbox.put({**request, "id": call})
            while (message := self._next(inbox))["kind"] == b"progress":
                hear(message)
            return message
        except BaseException:
            self._cancel(call, _PATIENCE_TO_SAVE if "out" in request else _PATIENCE)
            raise
        finally:
            del self._inboxes[call]

    def close(self) -> None:
        self._outbox.put(None)
        try:
            self._child.wait(_PATIENCE_TO_SAVE if self._inboxes else _PATIENCE)
        except subprocess.TimeoutExpired:
            self._kill()

    def disown(self) -> None:
        """After a fork: Java belongs to the parent, and must see the end of its input when the parent ends."""
        self._child.returncode = 0
        for pipe in self._pipes:
            pipe.close()

    def _next(self, inbox: SimpleQueue[Message]) -> Message:
        # Short waits let Ctrl-C through on every platform.
        while not (self._ended and inbox.empty()):
            with contextlib.suppress(Empty):
                return inbox.get(timeout=0.1)
        self._kill()
        self._threads[-1].join(_PATIENCE)
        raise UnravelError(
            f"the Java process ended with the status {self._child.returncode}. The next call starts a new one."
            + "".join(["\nIts last output:\n", *self._last_words] if self._last_words else [])
        )

    def _cancel(self, call: str, patience: float) -> None:
        """Work that does not stop in time, or before a second Ctrl-C, goes with the process unless others use that."""
        self._outbox.put({"id": call, "kind": "cancel"})
        stopped = False
        try:
            for _ in range(int(patience * 10)):
                with contextlib.suppress(Empty):
                    stopped = self._ended or self._inboxes[call].get(timeout=0.1)["kind"] != b"progress"
                if stopped:
                    return
        finally:
            if not stopped and len(self._inboxes) == 1:
                self._kill()

    def _kill(self) -> None:
        self._ended = True
        self._child.kill()
        self._child.wait()

    def _write(self) -> None:
        with contextlib.suppress(OSError), self._pipes[0] as pipe:
            while (request := self._outbox.get()) is not None:
                for part in _wire.encode(request):
                    left = memoryview(part)
                    while left:
                        left = left[pipe.write(left) :]

    def _read(self) -> None:
        try:
            with contextlib.suppress(EOFError, OSError), io.BufferedReader(self._pipes[1], 1 << 16) as stream:
                while True:
                    message = _wire.read(stream, self._show)
                    if (inbox := self._inboxes.get(message["id"].decode())) is not None:
                        inbox.put(message)
                    del message
        finally:
            self._ended = True
            self._outbox.put(None)

    def _relay_errors(self) -> None:
        with contextlib.suppress(OSError), self._pipes[2] as pipe:
            while output := pipe.read(1 << 16):
                self._show(output)

    def _show(self, output: bytes) -> None:
        """What the JVM or a plugin prints goes to Python's standard error, which a notebook shows too."""
        if output:
            text = output.decode(errors="replace")
            self._last_words.extend(text.splitlines(keepends=True))
            with contextlib.suppress(AttributeError, OSError, ValueError):
                sys.stderr.write(text)


class _Shared:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: Process | None = None

    def get(self) -> Process:
        """The running process. It is started, without waiting for it, if there is none."""
        with self.lock:
            if self.process is None or not self.process.alive:
                self.process = Process()
            return self.process

    def close(self) -> None:
        if self.process is not None:
            self.process.close()

    def after_fork(self) -> None:
        if self.process is not None:
            self.process.disown()
        self.lock, self.process = threading.Lock(), None


shared = _Shared()
atexit.register(shared.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: shared.lock.acquire(),
        after_in_parent=lambda: shared.lock.release(),
        after_in_child=shared.after_fork,
    )
