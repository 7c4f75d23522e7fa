"""Judges a JSON_IETF document by the OpenConfig models."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harness.programs import attempt, shared

MODULES = ["interfaces", "if-ip", "if-ethernet", "system", "platform", "lldp", "network-instance"]


def faults(document: Any, folder: Path) -> list[str]:
    """What yanglint finds, and the faults in list keys that it lets pass."""
    models = shared("openconfig/yang")
    text = json.dumps(document, indent=1, ensure_ascii=False)
    file = folder / "document.json"
    file.write_text(text, encoding="utf-8")
    names = {f"openconfig-{name}" for name in MODULES}
    names.update(re.findall(r'"(openconfig-[\w-]+):', text))
    modules = [models / f"{name}.yang" for name in sorted(names)]
    done = attempt("yanglint", "-i", "-i", "-p", models, "-t", "get", *modules, file)
    errors = [line for line in done.stderr.splitlines() if "warn" not in line]
    found = (errors or [f"yanglint gave status {done.returncode}"]) if done.returncode else []
    return found + list(_key_faults(document, ""))


def _key_faults(node: Any, path: str) -> Iterator[str]:
    if isinstance(node, dict):
        for name, child in node.items():
            yield from _key_faults(child, f"{path}/{name}")
    elif isinstance(node, list):
        seen = set()
        for entry in (item for item in node if isinstance(item, dict)):
            # In OpenConfig, the only leaves directly under a list entry are its keys.
            keys = {name: v for name, v in entry.items() if not isinstance(v, dict | list)}
            here = path + json.dumps(keys, sort_keys=True)
            if keys and here in seen:
                yield f"{here}: duplicate keys"
            seen.add(here)
            for name, value in keys.items():
                for copy in ("config", "state"):
                    if entry.get(copy, {}).get(name, value) != value:
                        yield f"{here}: {copy}/{name} differs from the key"
            yield from _key_faults(entry, here)
