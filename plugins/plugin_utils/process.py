"""Runs an executable on the controller, as far as its result."""

from __future__ import annotations

import contextlib
import subprocess
import tempfile
import threading


class NoResult(Exception):
    def __init__(self, status: int, errors: str) -> None:
        super().__init__(status, errors)
        self.status = status
        self.errors = errors


def result_line(command: list[str], arguments: bytes, environment: dict[str, str], cwd: str | None) -> bytes:
    """An executable prints its result last, so Ansible need not wait while the system takes the process apart."""
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, env=environment, cwd=cwd
        )
        assert process.stdin and process.stdout
        with process.stdout:
            # A process that takes no arguments has failed, and its status tells how.
            with contextlib.suppress(BrokenPipeError), process.stdin:
                process.stdin.write(arguments)
            line = next((line for line in process.stdout if line.startswith(b'{"') and line.endswith(b"}\n")), None)
        if line is None:
            status = process.wait()
            errors.seek(0)
            raise NoResult(status, errors.read().decode(errors="replace"))
    threading.Thread(target=process.wait).start()
    return line
