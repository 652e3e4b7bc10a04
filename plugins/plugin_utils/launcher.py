"""The action behind every module: starts its executable, directly where that is possible."""

from __future__ import annotations

import base64
import os
import shlex
from pathlib import Path
from typing import Any

from ansible.errors import AnsibleActionFail, AnsibleError
from ansible.parsing.vault import is_encrypted
from ansible.plugins.action import ActionBase

from .executables import MODULES, build_executables
from .file_lists import read_file_list
from .masking import ANSIBLE_MASKS_SECRETS, register_reported_secrets
from .process import NOT_EXECUTABLE, NOT_FOUND, run_executable
from .values import never_templated, plain_json

Arguments = dict[str, Any]
Result = dict[str, Any]
Variables = dict[str, Any]

NODE_VARIABLE = "ansible_node_interpreter"
STANDALONE_VARIABLE = "realmkit_standalone_dir"
STANDALONE_BINARY = "realmkit-keycloak"
STANDALONE_STUB = Path(__file__).with_name("standalone") / "realmkit_standalone"


class Launcher(ActionBase):  # type: ignore[misc]
    module: str
    # Options that name a file on the controller, whose content goes along with the arguments.
    file_options: tuple[str, ...] = ()
    # The same for options that list files, folders and patterns.
    file_list_options: tuple[str, ...] = ()

    _supports_check_mode = True
    _supports_async = True

    def run(self, tmp: None = None, task_vars: Variables | None = None) -> Result:
        task_vars = task_vars or {}
        result: Result = super().run(tmp, task_vars)
        if folder := self._host_variable(task_vars, STANDALONE_VARIABLE):
            result.update(self._run_standalone(folder.rstrip("/"), task_vars))
        else:
            result.update(self._run_with_node(self._host_variable(task_vars, NODE_VARIABLE) or "node", task_vars))
        return result

    def _run_with_node(self, node: str, task_vars: Variables) -> Result:
        executable = MODULES / self.module
        if not executable.exists():
            nodes = [node] if self._is_on_controller else self._controller_nodes(task_vars)
            build_executables(executable, nodes, self._task_environment())
        if self._can_start_directly:
            environment = _without_eager_certificates(self._task_environment())
            result = self._start_directly([node, str(executable)], environment, task_vars)
        else:
            with_node = self._with_host_variable(task_vars, NODE_VARIABLE, node)
            result = self._start_through_ansible(f"realmkit.keycloak.{self.module}", [node], with_node)
        if _could_not_start(result):
            result["msg"] = (
                f"realmkit.keycloak needs Node.js 20 or later on {self._place(task_vars)}, and '{node}' is missing or "
                f"older there. Install it there (the package is usually 'nodejs'), or set {NODE_VARIABLE} to its path."
            )
            if not self._is_on_controller:
                result["msg"] += " Or run the task on the controller, with 'delegate_to: localhost'."
        return result

    def _run_standalone(self, folder: str, task_vars: Variables) -> Result:
        folder = os.path.expanduser(folder) if self._can_start_directly else self._remote_expand_user(folder)
        binary, binary_of_0_1_0 = f"{folder}/{STANDALONE_BINARY}", f"{folder}/{self.module}"
        if self._can_start_directly:
            command = [binary, self.module] if os.path.exists(binary) else [binary_of_0_1_0]
            result = self._start_directly(command, self._task_environment(), task_vars)
        else:
            result = self._start_stub(folder, [binary, binary_of_0_1_0], task_vars)
        if _could_not_start(result):
            result["msg"] = (
                f"{STANDALONE_VARIABLE} is set, but {binary} is missing or cannot run on {self._place(task_vars)}. "
                "Build it for that platform with 'npm run build:standalone' and copy it there, with mode 0755."
            )
        return result

    def _arguments(self) -> Arguments:
        """The options, and what src/lib/ansible/arguments.ts calls LauncherSettings."""
        options, python_texts = plain_json(self._task.args)
        files = {name: self._read_file(options[name]) for name in self.file_options if options.get(name)}
        lists = {name: self._read_file_list(options[name]) for name in self.file_list_options if options.get(name)}
        settings = {
            "pythonTexts": python_texts,
            "stopWhenAbandoned": not self._task.async_val,
            "reportSecrets": ANSIBLE_MASKS_SECRETS,
            "showProgress": self._shows_progress,
            "files": {**files, **lists},
        }
        return {**options, "_ansible_check_mode": bool(self._task.check_mode), "_ansible_realmkit": settings}

    def _read_file(self, name: object) -> str:
        """Finds a file as 'copy' finds 'src', and gives it in Base64. A vault is decrypted in memory."""
        path = self._find_needle("files", str(name))
        try:
            content = Path(path).read_bytes()
        except OSError as error:
            raise AnsibleActionFail(f"Cannot read {path} on the Ansible controller: {error.strerror}.") from None
        return base64.b64encode(self._decrypted(content, path)).decode()

    def _read_file_list(self, entries: object) -> dict[str, Any]:
        """Looks in the folders that _find_needle looks in, which itself takes no pattern."""
        bases = [*self._task.get_search_path(), self._loader.get_basedir()]
        folders = [os.path.join(os.path.abspath(base), folder) for base in bases for folder in ("files", "")]
        return read_file_list(entries, folders, self._decrypted)

    def _decrypted(self, content: bytes, path: str) -> bytes:
        if not is_encrypted(content):
            return content
        try:
            return bytes(self._loader._vault.decrypt(content))
        except AnsibleError as error:
            raise AnsibleActionFail(f"Cannot decrypt {path}: {error}") from None

    def _start_directly(self, command: list[str], environment: dict[str, str], task_vars: Variables) -> Result:
        """Faster than Ansible's copy of the module, and the arguments never touch the disk."""
        cwd = getattr(self._connection, "cwd", None)
        label = str(task_vars.get("inventory_hostname")) if self._shows_progress else None
        result = run_executable(command, self._arguments(), environment, cwd, label)
        register_reported_secrets(result)
        return never_templated(result)

    def _start_stub(self, folder: str, binaries: list[str], task_vars: Variables) -> Result:
        """The stub chooses between the binaries on the host, which spares a round trip to look for them."""
        self._shared_loader_obj.module_loader.add_directory(str(STANDALONE_STUB.parent))
        declared = self._task.environment
        layers = declared if isinstance(declared, list) else [declared]
        self._task.environment = [*layers, {"REALMKIT_STANDALONE_DIR": folder, "REALMKIT_MODULE": self.module}]
        try:
            return self._start_through_ansible(STANDALONE_STUB.name, binaries, task_vars)
        finally:
            self._task.environment = declared

    def _start_through_ansible(self, module: str, programs: list[str], task_vars: Variables) -> Result:
        """The host needs one of `programs` to run `module`."""
        wrap_async = bool(self._task.async_val) and not self._connection.has_native_async
        # An async job's result does not come back through here, so a missing program must be noticed beforehand.
        if wrap_async and not self._host_has_any(programs):
            return {"failed": True, "rc": NOT_FOUND}
        try:
            result: Result = self._execute_module(
                module_name=module, module_args=self._arguments(), task_vars=task_vars, wrap_async=wrap_async
            )
        finally:
            # After a timeout this also stops the module, which watches its arguments file.
            if not wrap_async:
                self._remove_tmp_path(self._connection._shell.tmpdir)
        return result

    def _host_has_any(self, programs: list[str]) -> bool:
        environment = self._compute_environment_string()
        command = " || ".join(f"{environment} command -v {shlex.quote(program)}" for program in programs)
        return bool(self._low_level_execute_command(command)["rc"] == 0)

    @property
    def _is_on_controller(self) -> bool:
        return bool(self._connection.transport == "local")

    @property
    def _can_start_directly(self) -> bool:
        return self._is_on_controller and not self._connection.become and not self._task.async_val

    @property
    def _shows_progress(self) -> bool:
        """Ansible's own way of running a module gives its output only at the end."""
        return self._can_start_directly and not self._task.no_log

    def _place(self, task_vars: Variables) -> str:
        host = self._task.delegate_to or task_vars.get("inventory_hostname")
        return "the Ansible controller" if self._is_on_controller else f"the host {host}"

    def _host_variable(self, task_vars: Variables, name: str) -> str:
        """A variable of the host that runs the task, which with delegate_to is not the play's host."""
        delegate = self._task.delegate_to
        variables = task_vars["ansible_delegated_vars"][delegate] if delegate else task_vars
        if name not in variables:
            return ""
        return str(self._templar.copy_with_new_env(available_variables=variables).template(variables[name]) or "")

    def _with_host_variable(self, task_vars: Variables, name: str, value: str) -> Variables:
        if not (delegate := self._task.delegate_to):
            return {**task_vars, name: value}
        variables = {**task_vars["ansible_delegated_vars"][delegate], name: value}
        return {**task_vars, "ansible_delegated_vars": {delegate: variables}}

    def _controller_nodes(self, task_vars: Variables) -> list[str]:
        """A variable of the group 'all' reaches localhost too, but may name a path that only other hosts have."""
        configured = task_vars["hostvars"]["localhost"].get(NODE_VARIABLE)
        return [str(configured), "node"] if configured else ["node"]

    def _task_environment(self) -> dict[str, str]:
        declared: dict[str, object] = {}
        self._compute_environment_string(declared)
        return {**os.environ, **{name: str(value) for name, value in declared.items()}}


def _without_eager_certificates(environment: dict[str, str]) -> dict[str, str]:
    """Node parses the file in NODE_EXTRA_CA_CERTS at every start, which can take as long as the rest of a task.

    The executable reads that file itself when it needs TLS, so it gets the path under a name that Node ignores.
    """
    renamed = {"NODE_EXTRA_CA_CERTS": "REALMKIT_EXTRA_CA_CERTS"}
    return {renamed.get(name, name): value for name, value in environment.items()}


def _could_not_start(result: Result) -> bool:
    output = f"{result.get('module_stdout', '')}{result.get('module_stderr', '')}"
    node_is_too_old_to_parse = "SyntaxError" in output
    return result.get("rc") in (NOT_EXECUTABLE, NOT_FOUND) or node_is_too_old_to_parse
