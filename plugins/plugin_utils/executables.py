"""Finds a module's executable. A git install has none, so the first task that needs one builds them all."""

from __future__ import annotations

import fcntl
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from ansible.errors import AnsibleActionFail
from ansible.utils.display import Display

COLLECTION = Path(__file__).resolve().parents[2]
MODULES = COLLECTION / "plugins" / "modules"
BUILD_INPUTS = ["package.json", "package-lock.json", "tsconfig.json", "build", "src"]
BUILD_COMMANDS = [
    ["npm", "ci", "--omit=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"],
    ["node", "node_modules/tsx/dist/cli.mjs", "build/build.ts"],
]


def ensure_executable(module: str, environment: dict[str, str]) -> Path:
    executable = MODULES / module
    if not executable.exists():
        # A lock on the folder itself leaves no file behind, and ends with the process that holds it.
        folder = os.open(MODULES, os.O_RDONLY)
        try:
            fcntl.flock(folder, fcntl.LOCK_EX)
            if not executable.exists():
                _build(environment)
        finally:
            os.close(folder)
    return executable


def _build(environment: dict[str, str]) -> None:
    _check_can_build(environment)
    Display().display("realmkit.keycloak: building the modules with npm. This happens once after an install from git.")
    with tempfile.TemporaryDirectory(prefix="realmkit-build-") as folder:
        workspace = Path(folder)
        for name in BUILD_INPUTS:
            source = COLLECTION / name
            if source.is_dir():
                shutil.copytree(source, workspace / name)
            else:
                shutil.copy(source, workspace / name)
        for command in BUILD_COMMANDS:
            finished = subprocess.run(
                command,
                cwd=workspace,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                check=False,
            )
            if finished.returncode != 0:
                output = (finished.stdout + finished.stderr)[-2000:]
                raise _cannot_build(f"'{' '.join(command)}' failed (it needs Node.js 20 or later):\n{output}\n")
        for built in (workspace / "plugins" / "modules").iterdir():
            # Other forks look without the lock, so each file must appear whole.
            partial = MODULES / f".{built.name}.partial"
            shutil.copy(built, partial)
            partial.replace(MODULES / built.name)


def _check_can_build(environment: dict[str, str]) -> None:
    missing = [program for program in ("node", "npm") if not shutil.which(program, path=environment.get("PATH"))]
    if missing:
        raise _cannot_build(
            f"it finds no {' and no '.join(missing)} on the PATH. "
            "Install Node.js 20 or later, with npm, on the Ansible controller."
        )
    if not all((COLLECTION / name).exists() for name in BUILD_INPUTS):
        raise _cannot_build(f"{COLLECTION} holds no sources. Install the collection again.")
    if not os.access(MODULES, os.W_OK):
        raise _cannot_build(f"{MODULES} is read-only. Run one task as its owner.")


def _cannot_build(reason: str) -> AnsibleActionFail:
    return AnsibleActionFail(
        f"realmkit.keycloak must build its modules, but {reason} The collection's archive needs no build."
    )
