"""Hands a module's secrets to ansible-core, which from 2.22 on masks them in all of its output."""

from __future__ import annotations

from typing import Any

try:
    from ansible.module_utils.secrets import register_secrets
except ImportError:
    register_secrets = None

ANSIBLE_MASKS_SECRETS = register_secrets is not None


def register_reported_secrets(result: dict[str, Any]) -> None:
    """Moves the secrets out of a result. Ansible does this itself for a module that it started."""
    if secrets := result.pop("_ansible_new_secrets", None):
        register_secrets(secrets)
