"""Displays an executable's progress while it runs. src/lib/ansible/progress.ts writes the lines."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ansible.utils.display import Display

MARK = "realmkit progress: "


@contextmanager
def displaying_progress(label: str | None, other_lines: list[str]) -> Iterator[int]:
    """Gives a descriptor for a process's standard error. Without a label, nothing is displayed."""
    reading, writing = os.pipe()

    def relay() -> None:
        with open(reading, encoding="utf-8", errors="replace") as lines:
            for line in lines:
                if not line.startswith(MARK):
                    other_lines.append(line)
                elif label is not None:
                    Display().display(f"[{label}] {line.removeprefix(MARK).rstrip()}")

    reader = threading.Thread(target=relay, daemon=True)
    reader.start()
    try:
        yield writing
    finally:
        os.close(writing)
    reader.join()
