"""Converts between Ansible's values and the plain JSON of an executable."""

from __future__ import annotations

import datetime
import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

from ansible.errors import AnsibleActionFail
from ansible.release import __version__ as ansible_version

# From 2.19 on, text is templated only where it is marked as trusted.
TEMPLATES_PLAIN_TEXT = tuple(int(part) for part in ansible_version.split(".")[:2]) < (2, 19)
LARGEST_EXACT_JAVASCRIPT_INTEGER = 2**53 - 1


def plain_json(arguments: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Gives the options as JSON, and the text that a Python module would get for each value that JSON blurs.

    JavaScript cannot tell 1.0 from 1, or a timestamp from text. The texts are nested like the options, by key and
    index. They travel separately, so that 0.1.0's standalone binaries get the options that they expect.
    """
    options, python_texts = _convert(arguments)
    # The round trip drops Ansible's subclasses of str, int and float.
    return json.loads(json.dumps(options)), python_texts or {}


def never_templated(result: dict[str, Any]) -> dict[str, Any]:
    if not TEMPLATES_PLAIN_TEXT:
        return result
    from ansible.utils.unsafe_proxy import wrap_var

    return dict(wrap_var(result))


def _convert(value: object) -> tuple[Any, Any]:
    if value is None or isinstance(value, str | bool):
        return value, None
    if isinstance(value, int):
        return value, str(value) if abs(value) > LARGEST_EXACT_JAVASCRIPT_INTEGER else None
    if isinstance(value, float):
        return (value, str(value)) if math.isfinite(value) else (str(value), None)
    if isinstance(value, datetime.datetime):
        return str(value), value.isoformat()
    if isinstance(value, bytes):
        return _decode(value), None
    if isinstance(value, Mapping):
        return _convert_children((_key_text(key), child) for key, child in value.items())
    is_vaulted_text = hasattr(value, "casefold")
    if isinstance(value, Iterable) and not is_vaulted_text:
        items, python_texts = _convert_children((str(index), item) for index, item in enumerate(value))
        return list(items.values()), python_texts
    return str(value), None


def _convert_children(children: Iterable[tuple[str, object]]) -> tuple[dict[str, Any], dict[str, Any]]:
    values, python_texts = {}, {}
    for key, child in children:
        values[key], python_text = _convert(child)
        if python_text:
            python_texts[key] = python_text
    return values, python_texts


def _key_text(key: object) -> str:
    """Spells a map's key as Ansible does for a Python module. Dates, which Ansible refuses there, become ISO text."""
    if key is None or isinstance(key, int | float):
        return json.dumps(key)
    if isinstance(key, datetime.date):
        return key.isoformat()
    return _decode(key) if isinstance(key, bytes) else str(key)


def _decode(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        raise AnsibleActionFail("An option holds binary data; give it as text.") from None
