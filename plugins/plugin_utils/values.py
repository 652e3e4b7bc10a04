"""Converts between Ansible's values and the plain JSON of an executable."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any

from ansible.errors import AnsibleActionFail
from ansible.release import __version__ as ansible_version

# From 2.19 on, text is templated only where it is marked as trusted.
TEMPLATES_PLAIN_TEXT = tuple(int(part) for part in ansible_version.split(".")[:2]) < (2, 19)


def plain_json(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Vaulted strings and YAML dates are objects that Ansible does not convert for a non-Python module."""
    return dict(json.loads(json.dumps(arguments, default=_plain)))


def never_templated(result: dict[str, Any]) -> dict[str, Any]:
    if not TEMPLATES_PLAIN_TEXT:
        return result
    from ansible.utils.unsafe_proxy import wrap_var

    return dict(wrap_var(result))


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
