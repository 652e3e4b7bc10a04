"""The action behind every module: starts its Node executable, directly where that is possible."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from typing import Any

from ansible.errors import AnsibleActionFail
from ansible.plugins.action import ActionBase
from ansible.release import __version__ as ansible_version
from ansible.utils.display import Display

from .executables import ensure_executable

Result = dict[str, Any]

NODE_VARIABLE = "ansible_node_interpreter"
COMMAND_NOT_FOUND = 127
# From 2.19 on, text is templated only where it is marked as trusted.
TEMPLATES_PLAIN_TEXT = tuple(int(part) for part in ansible_version.split(".")[:2]) < (2, 19)


class Launcher(ActionBase):  # type: ignore[misc]
    module: str

    _supports_check_mode = True
    _supports_async = True

    def run(self, tmp: None = None, task_vars: dict[str, Any] | None = None) -> Result:
        task_vars = task_vars or {}
        result: Result = super().run(tmp, task_vars)
        # Vaulted strings and YAML dates are objects that Ansible does not convert for a non-Python module.
        arguments = json.loads(json.dumps(self._task.args, default=_plain))
        node = self._variable(task_vars, NODE_VARIABLE) or "node"
        executable = ensure_executable(self.module, self._task_environment())
        if self._can_start_directly():
            result.update(self._start_directly([*shlex.split(node), str(executable)], arguments))
        else:
            result.update(self._start_on_host(arguments, {**task_vars, NODE_VARIABLE: node}))
        if _node_is_unusable(result):
            result["msg"] = self._node_advice(node, task_vars)
        return result

    def _variable(self, task_vars: dict[str, Any], name: str) -> str:
        return str(self._templar.template(task_vars.get(name)) or "")

    def _task_environment(self) -> dict[str, str]:
        declared: dict[str, object] = {}
        self._compute_environment_string(declared)
        return {**os.environ, **{name: str(value) for name, value in declared.items()}}

    def _can_start_directly(self) -> bool:
        is_local = self._connection.transport == "local"
        return is_local and not self._connection.become and not self._task.async_val

    def _start_directly(self, command: list[str], arguments: dict[str, Any]) -> Result:
        """Faster than Ansible's copy of the module, and the arguments never touch the disk."""
        environment = self._task_environment()
        program = shutil.which(os.path.expanduser(command[0]), path=environment.get("PATH"))
        if program is None:
            return {"failed": True, "rc": COMMAND_NOT_FOUND, "module_stderr": f"{command[0]}: not found"}
        Display().vvv(f"EXEC {shlex.join([program, *command[1:]])}")
        finished = subprocess.run(
            [program, *command[1:]],
            input=json.dumps({**arguments, "_ansible_check_mode": bool(self._task.check_mode)}).encode(),
            capture_output=True,
            env=environment,
            cwd=getattr(self._connection, "cwd", None),
            check=False,
        )
        try:
            result: Result = json.loads(finished.stdout)
        except ValueError:
            return {
                "failed": True,
                "msg": f"The module ended with status {finished.returncode} and no result. Run the task again.",
                "rc": finished.returncode,
                "module_stderr": finished.stderr.decode(errors="replace")[-2000:],
            }
        return _never_templated(result)

    def _start_on_host(self, arguments: dict[str, Any], task_vars: dict[str, Any]) -> Result:
        wrap_async = bool(self._task.async_val) and not self._connection.has_native_async
        try:
            result: Result = self._execute_module(
                module_name=f"realmkit.keycloak.{self.module}",
                module_args=arguments,
                task_vars=task_vars,
                wrap_async=wrap_async,
            )
        finally:
            if not wrap_async:
                self._remove_tmp_path(self._connection._shell.tmpdir)
        return result

    def _node_advice(self, node: str, task_vars: dict[str, Any]) -> str:
        if self._connection.transport == "local":
            place, otherwise = "the Ansible controller", ""
        else:
            place = f"the host {self._task.delegate_to or task_vars.get('inventory_hostname')}"
            otherwise = " Or run the task on the controller, with 'delegate_to: localhost'."
        return (
            f"realmkit.keycloak needs Node.js 20 or later on {place}, and '{node}' is missing or older there. "
            f"Install it there (the package is usually 'nodejs'), or set {NODE_VARIABLE} to its path.{otherwise}"
        )


def _node_is_unusable(result: Result) -> bool:
    """A Node that is too old fails to parse the executable, or stops at its first line."""
    errors = f"{result.get('module_stdout', '')}{result.get('module_stderr', '')}"
    return result.get("rc") == COMMAND_NOT_FOUND or "SyntaxError" in errors


def _plain(value: object) -> object:
    if isinstance(value, bytes):
        try:
            return value.decode()
        except UnicodeDecodeError:
            raise AnsibleActionFail("An option holds binary data; give it as text.") from None
    if isinstance(value, Mapping):
        return dict(value)
    is_vaulted_text = hasattr(value, "casefold")
    return list(value) if isinstance(value, Iterable) and not is_vaulted_text else str(value)


def _never_templated(result: Result) -> Result:
    if not TEMPLATES_PLAIN_TEXT:
        return result
    from ansible.utils.unsafe_proxy import wrap_var

    return dict(wrap_var(result))
