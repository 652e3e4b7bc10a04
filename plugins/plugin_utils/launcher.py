"""The action behind every module: starts its executable, directly where that is possible."""

from __future__ import annotations

import json
import os
import shlex
import shutil
from pathlib import Path
from typing import Any

from ansible import constants
from ansible.plugins.action import ActionBase
from ansible.utils.display import Display

from .executables import ensure_executable
from .process import NoResult, result_line
from .values import never_templated, plain_json

Result = dict[str, Any]

NODE_VARIABLE = "ansible_node_interpreter"
STANDALONE_VARIABLE = "realmkit_standalone_dir"
STANDALONE_STUB = Path(__file__).with_name("standalone") / "realmkit_standalone"
NOT_EXECUTABLE, NOT_FOUND = 126, 127


class Launcher(ActionBase):  # type: ignore[misc]
    module: str

    _supports_check_mode = True
    _supports_async = True

    def run(self, tmp: None = None, task_vars: dict[str, Any] | None = None) -> Result:
        task_vars = task_vars or {}
        result: Result = super().run(tmp, task_vars)
        arguments = plain_json(self._task.args)
        standalone_dir = self._variable(task_vars, STANDALONE_VARIABLE)
        if standalone_dir:
            program, script = f"{standalone_dir.rstrip('/')}/{self.module}", []
        else:
            program = self._variable(task_vars, NODE_VARIABLE) or "node"
            script = [str(ensure_executable(self.module, self._task_environment()))]

        if self._connection.transport == "local" and not self._connection.become and not self._task.async_val:
            result.update(self._start_directly(program, script, arguments))
        else:
            module = self._standalone_stub() if standalone_dir else f"realmkit.keycloak.{self.module}"
            result.update(self._start_on_host(program, module, arguments, task_vars))
        if _could_not_start(result):
            result["msg"] = self._start_advice(program, bool(standalone_dir), task_vars)
        return result

    def _variable(self, task_vars: dict[str, Any], name: str) -> str:
        return str(self._templar.template(task_vars.get(name)) or "")

    def _task_environment(self) -> dict[str, str]:
        declared: dict[str, object] = {}
        self._compute_environment_string(declared)
        return {**os.environ, **{name: str(value) for name, value in declared.items()}}

    def _standalone_stub(self) -> str:
        self._shared_loader_obj.module_loader.add_directory(str(STANDALONE_STUB.parent))
        return STANDALONE_STUB.name

    def _start_directly(self, program: str, script: list[str], arguments: dict[str, Any]) -> Result:
        """Faster than Ansible's copy of the module, and the arguments never touch the disk."""
        environment = self._task_environment()
        path = shutil.which(os.path.expanduser(program), path=environment.get("PATH"))
        if path is None:
            return {"failed": True, "rc": NOT_FOUND}
        # Node would parse these certificates before anything else. The module reads them only if it uses TLS.
        environment["REALMKIT_EXTRA_CA_CERTS"] = environment.pop("NODE_EXTRA_CA_CERTS", "")
        # That folder is private to this run of Ansible, and goes when the run ends.
        environment["REALMKIT_CODE_CACHE"] = constants.DEFAULT_LOCAL_TMP
        Display().vvv(f"EXEC {shlex.join([path, *script])}")
        given = json.dumps({**arguments, "_ansible_check_mode": bool(self._task.check_mode)}).encode()
        try:
            line = result_line([path, *script], given, environment, getattr(self._connection, "cwd", None))
        except OSError as error:
            return {"failed": True, "rc": NOT_EXECUTABLE, "module_stderr": str(error)}
        except NoResult as ended:
            return {
                "failed": True,
                "msg": f"The module ended with status {ended.status} and no result. Run the task again.",
                "rc": ended.status,
                "module_stderr": ended.errors[-2000:],
            }
        return never_templated(json.loads(line))

    def _start_on_host(self, program: str, module: str, arguments: dict[str, Any], task_vars: dict[str, Any]) -> Result:
        wrap_async = bool(self._task.async_val) and not self._connection.has_native_async
        # An async job's result does not come back through here, so a missing program is found out first.
        if wrap_async and not self._host_has(program):
            return {"failed": True, "rc": NOT_FOUND}
        try:
            result: Result = self._execute_module(
                module_name=module,
                module_args=arguments,
                task_vars={**task_vars, NODE_VARIABLE: program},
                wrap_async=wrap_async,
            )
        finally:
            if not wrap_async:
                self._remove_tmp_path(self._connection._shell.tmpdir)
        return result

    def _host_has(self, program: str) -> bool:
        command = f"{self._compute_environment_string()} command -v {shlex.quote(program)}"
        return bool(self._low_level_execute_command(command)["rc"] == 0)

    def _start_advice(self, program: str, is_standalone: bool, task_vars: dict[str, Any]) -> str:
        is_local = self._connection.transport == "local"
        host = self._task.delegate_to or task_vars.get("inventory_hostname")
        place = "the Ansible controller" if is_local else f"the host {host}"
        if is_standalone:
            return (
                f"{STANDALONE_VARIABLE} is set, but {program} is missing or cannot run on {place}. "
                "Build it for that platform with 'npm run build:standalone' and copy it there, with mode 0755."
            )
        otherwise = "" if is_local else " Or run the task on the controller, with 'delegate_to: localhost'."
        return (
            f"realmkit.keycloak needs Node.js 20 or later on {place}, and '{program}' is missing or older there. "
            f"Install it there (the package is usually 'nodejs'), or set {NODE_VARIABLE} to its path.{otherwise}"
        )


def _could_not_start(result: Result) -> bool:
    """A Node that is much too old fails to parse the executable."""
    errors = f"{result.get('module_stdout', '')}{result.get('module_stderr', '')}"
    return result.get("rc") in (NOT_EXECUTABLE, NOT_FOUND) or "SyntaxError" in errors
