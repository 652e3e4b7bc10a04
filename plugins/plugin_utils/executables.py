"""Builds the modules' executables. An install from git has none, so the first task that needs one builds them all."""

from __future__ import annotations

import fcntl
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from ansible.errors import AnsibleActionFail
from ansible.utils.display import Display

from .process import find_program

COLLECTION = Path(__file__).resolve().parents[2]
MODULES = COLLECTION / "plugins" / "modules"
BUILD_INPUTS = ["package.json", "package-lock.json", "tsconfig.json", "build", "src"]
BUILD_COMMANDS = [
    ["npm", "ci", "--omit=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"],
    ["node", "node_modules/tsx/dist/cli.mjs", "build/build.ts"],
]
INSTALL_ADVICE = (
    "Install Node.js 20 or later, with npm, on the Ansible controller. "
    "If it is not on the PATH, set ansible_node_interpreter for localhost."
)


def build_executables(wanted: Path, nodes: list[str], environment: dict[str, str]) -> None:
    """Builds with the first of `nodes` that exists, unless another fork has built `wanted` meanwhile."""
    # A lock on the folder itself leaves no file behind, and ends with the process that holds it.
    folder = os.open(MODULES, os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        if not wanted.exists():
            with tempfile.TemporaryDirectory(prefix="realmkit-build-") as workspace:
                _build(Path(workspace), nodes, environment)
    finally:
        os.close(folder)


def _build(workspace: Path, nodes: list[str], environment: dict[str, str]) -> None:
    environment = _with_node_on_path(workspace, nodes, environment)
    if not all((COLLECTION / name).exists() for name in BUILD_INPUTS):
        raise _cannot_build(f"{COLLECTION} holds no sources. Install the collection again.")
    if not os.access(MODULES, os.W_OK):
        raise _cannot_build(f"{MODULES} is read-only. Run one task as its owner.")
    Display().display("realmkit.keycloak: building the modules with npm. This happens once after an install from git.")
    for name in BUILD_INPUTS:
        source = COLLECTION / name
        if source.is_dir():
            shutil.copytree(source, workspace / name)
        else:
            shutil.copy(source, workspace / name)
    for command in BUILD_COMMANDS:
        _run(command, workspace, environment)
    for built in (workspace / "plugins" / "modules").iterdir():
        # Other forks look for an executable without taking the lock, so each must appear whole.
        partial = MODULES / f".{built.name}.partial"
        shutil.copyfile(built, partial)
        # Whatever this user's umask, others may share the collection.
        partial.chmod(0o755)
        partial.replace(MODULES / built.name)


def _with_node_on_path(workspace: Path, nodes: list[str], environment: dict[str, str]) -> dict[str, str]:
    """npm runs on whatever the PATH calls 'node', and is usually installed beside Node."""
    node = next(filter(None, (find_program(name, environment) for name in nodes)), None)
    if node is None:
        raise _cannot_build(f"it finds no {' and no '.join(nodes)}. {INSTALL_ADVICE}")
    # The interpreter may be a wrapper that prints lines of its own, and that itself looks for 'node' on the PATH.
    printed = _run([os.path.abspath(node), "-p", "process.execPath"], workspace, environment)
    binary = Path(printed.strip().rpartition("\n")[2])
    links = workspace / "bin"
    links.mkdir()
    (links / "node").symlink_to(binary)
    path = os.pathsep.join([str(links), str(binary.parent), environment.get("PATH", os.defpath)])
    if not shutil.which("npm", path=path):
        raise _cannot_build(f"it finds no npm beside {binary} or on the PATH. {INSTALL_ADVICE}")
    return {**environment, "PATH": path}


def _run(command: list[str], workspace: Path, environment: dict[str, str]) -> str:
    finished = subprocess.run(
        command, cwd=workspace, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    if finished.returncode != 0:
        output = (finished.stdout + finished.stderr)[-2000:]
        raise _cannot_build(f"'{shlex.join(command)}' failed (it needs Node.js 20 or later):\n{output}\n")
    return finished.stdout


def _cannot_build(reason: str) -> AnsibleActionFail:
    return AnsibleActionFail(
        f"realmkit.keycloak must build its modules, but {reason} The collection's archive needs no build."
    )
