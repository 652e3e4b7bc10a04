"""Runs an executable on the controller, and reads its result."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import subprocess
from typing import Any

from ansible.utils.display import Display

from .progress import displaying_progress

NOT_EXECUTABLE, NOT_FOUND = 126, 127


def find_program(name: str, environment: dict[str, str]) -> str | None:
    return shutil.which(os.path.expanduser(name), path=environment.get("PATH"))


def run_executable(
    command: list[str], arguments: dict[str, Any], environment: dict[str, str], cwd: str | None, label: str | None
) -> dict[str, Any]:
    """With a label, the executable's progress is displayed under it."""
    program = find_program(command[0], environment)
    if program is None:
        return {"failed": True, "rc": NOT_FOUND}
    command = [program, *command[1:]]
    Display().vvv(f"EXEC {shlex.join(command)}")
    given = json.dumps(arguments).encode()
    error_lines: list[str] = []
    try:
        with displaying_progress(label, error_lines) as stderr:
            # Ansible's 'timeout' keyword raises an exception in here, on which run() kills the process.
            finished = subprocess.run(
                command, input=given, stdout=subprocess.PIPE, stderr=stderr, env=environment, cwd=cwd, check=False
            )
    except OSError as error:
        return {"failed": True, "rc": NOT_EXECUTABLE, "module_stderr": str(error)}
    # A wrapper around Node may print lines of its own.
    for line in map(bytes.strip, finished.stdout.splitlines()):
        if line.startswith(b'{"') and line.endswith(b"}"):
            return dict(json.loads(line))
    return {
        "failed": True,
        "msg": f"The module ended with status {finished.returncode} and no result. Run the task again.",
        "rc": finished.returncode,
        "module_stderr": "".join(error_lines)[-2000:],
    }
