"""Reads a list of files, folders and patterns. By itself, an executable does the same in src/lib/util/file-lists.ts."""

from __future__ import annotations

import base64
import errno
import json
import os
import re
import stat
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

LIMITS = {"files": 5000, "megabytes": 32, "names": 100_000}
EXTENSIONS = (".yml", ".yaml", ".json")
WILDCARD = re.compile(r"[*?[]")
ANY_DEPTH = "**"


class Excess(Exception):
    """Its argument names the limit."""


def read_file_list(given: object, folders: list[str], decrypt: Callable[[bytes, str], bytes]) -> dict[str, Any]:
    """Gives what file-lists.ts calls a FileList. An entry is taken from the first of `folders` in which it matches."""
    search = _Search()
    try:
        found = [(entry, search.files_of(entry, folders)) for entry in _entries(given)]
    except Excess as excess:
        return {"entries": [], "excess": excess.args[0]}
    return {
        "entries": [
            {"entry": entry, "files": [search.read(name, path, decrypt) for name, path in files]}
            for entry, files in found
        ]
    }


def _entries(given: object) -> list[str]:
    """Takes a list as every option does. The executable refuses what is none."""
    if isinstance(given, str):
        if not given.lstrip().startswith("["):
            return [part.strip() for part in given.split(",") if part.strip()]
        try:
            given = json.loads(given)
        except ValueError:
            return []
    return [str(entry) for entry in given] if isinstance(given, list) else [str(given)]


def _code_of(error: OSError) -> str:
    return errno.errorcode.get(error.errno or 0, "EIO")


class _Search:
    def __init__(self) -> None:
        self._used = dict.fromkeys(LIMITS, 0.0)
        self._errors: dict[str, str] = {}
        # What the current entry has reached, so that links neither loop nor give a file twice.
        self._seen: set[tuple[int, str]] = set()

    def files_of(self, entry: str, folders: list[str]) -> list[tuple[str, str]]:
        """Each file's name, which starts as the entry does, and its path."""
        entry = os.path.expanduser(entry)
        segments = entry.split("/")
        first = next((index for index, segment in enumerate(segments) if WILDCARD.search(segment)), None)
        for folder in folders if entry else []:
            self._seen = set()
            if first is None or os.path.exists(os.path.join(folder, entry)):
                start, pattern = entry, []
            else:
                start, pattern = "/".join([*segments[:first], ""]), [one for one in segments[first:] if one]
            if not os.path.exists(os.path.join(folder, start)):
                continue
            names = sorted(set(self._walk(folder, start, pattern, is_named=not pattern)))
            if names or not pattern:
                return [(name, os.path.join(folder, name)) for name in names]
        return []

    def read(self, name: str, path: str, decrypt: Callable[[bytes, str], bytes]) -> dict[str, str]:
        if path in self._errors:
            return {"name": name, "error": self._errors[path]}
        try:
            content = Path(path).read_bytes()
        except OSError as error:
            return {"name": name, "error": _code_of(error)}
        return {"name": name, "content": base64.b64encode(decrypt(content, path)).decode()}

    def _walk(self, folder: str, name: str, pattern: list[str], is_named: bool = False) -> Iterator[str]:
        """A file that `is_named` by the entry may have any extension."""
        segment, *rest = pattern or [ANY_DEPTH]
        path = os.path.join(folder, name)
        is_wanted = all(one == ANY_DEPTH for one in pattern) and (is_named or name.lower().endswith(EXTENSIONS))
        stats = None
        try:
            stats = os.stat(path)
            is_folder = stat.S_ISDIR(stats.st_mode)
            if not (is_folder or is_wanted) or not self._is_new(path, len(pattern) if is_folder else 0):
                return
            children = sorted(os.listdir(path)) if is_folder else []
        except OSError as error:
            if stats or is_wanted:
                self._errors[path] = _code_of(error)
                yield name
            return
        if stat.S_ISREG(stats.st_mode):
            self._use("files", 1)
            self._use("megabytes", stats.st_size / 2**20)
            yield name
        self._use("names", len(children))
        if segment == ANY_DEPTH and rest:
            yield from self._walk(folder, name, rest)
        for child in children:
            # As in a shell, only a dot matches the dot that starts a hidden name.
            if fnmatchcase(child, segment) and (segment.startswith(".") or not child.startswith(".")):
                yield from self._walk(folder, os.path.join(name, child), pattern if segment == ANY_DEPTH else rest)

    def _is_new(self, path: str, segments_left: int) -> bool:
        visit = (segments_left, os.path.realpath(path))
        is_new = visit not in self._seen
        self._seen.add(visit)
        return is_new

    def _use(self, limit: str, amount: float) -> None:
        self._used[limit] += amount
        if self._used[limit] > LIMITS[limit]:
            raise Excess(limit)
