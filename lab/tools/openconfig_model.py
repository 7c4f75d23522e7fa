"""Compiles the OpenConfig YANG models into the outline that mibridge ships.

    python lab/tools/openconfig_model.py ../shared/openconfig/yang \
        > mapping/src/main/resources/io/mibridge/mapping/schema/openconfig.model

The outline holds names, keys, types and versions, and none of the models' prose.
OpenConfigModel.java describes the format.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyang import context, repository, types  # type: ignore[import-untyped]

Statement = Any

MODULES = [
    "interfaces", "if-ip", "if-ethernet", "if-aggregate", "vlan", "system",
    "platform", "platform-cpu", "platform-fan", "platform-psu", "platform-port",
    "lldp", "network-instance",
]  # fmt: skip
TREES = ["interfaces", "system", "components", "lldp", "network-instances"]
# Large subtrees that no MIB can fill.
LEFT_OUT = {
    "aaa", "afts", "connection-points", "evpn", "integrated-circuit", "link-state-database",
    "lsdb", "pcep", "policy-forwarding", "rib", "segment-routing",
}  # fmt: skip
DATA_NODES = ("container", "list", "leaf", "leaf-list")


def module_of(node: Statement) -> str:
    return str(node.i_module.i_modulename)


def children(node: Statement) -> Iterator[Statement]:
    for child in getattr(node, "i_children", []):
        if child.keyword in ("choice", "case"):
            yield from children(child)
        elif child.keyword in DATA_NODES and child.arg not in LEFT_OUT:
            yield child


def derivation(type_: Statement) -> list[Statement]:
    """A type, then each type that it is derived from."""
    chain = [type_]
    while chain[-1].i_typedef is not None:
        chain.append(chain[-1].i_typedef.search_one("type"))
    return chain


def bounds(chain: list[Statement], keyword: str) -> str:
    found = next((t.search_one(keyword) for t in chain if t.search_one(keyword)), None)
    return "" if found is None else "".join(found.arg.split()).replace("|", ",")


class Outline:
    def __init__(self, ctx: Any) -> None:
        self.ctx = ctx
        self.lines: list[str] = []
        self.modules: set[str] = set()
        self.bases: dict[str, Statement] = {}

    def describe(self, leaf: Statement, type_: Statement) -> str:
        chain = derivation(type_)
        base = chain[-1]
        if base.arg == "leafref":
            target = getattr(leaf, "i_leafref_ptr", None)
            if target is None:
                return "string"
            return self.describe(target[0], target[0].search_one("type"))
        if base.arg == "union":
            members = (self.describe(leaf, member) for member in base.search("type"))
            return "|".join(dict.fromkeys(members))
        if base.arg == "enumeration":
            return f"enum({','.join(label.arg for label in base.search('enum'))})"
        if base.arg == "identityref":
            identity = base.search_one("base").i_identity
            name = f"{module_of(identity)}:{identity.arg}"
            self.bases[name] = identity
            return f"identity({name})"
        if base.arg == "decimal64":
            return f"decimal64({base.search_one('fraction-digits').arg})"
        if base.arg == "string":
            patterned = [t for t in chain if t.search_one("pattern")]
            named = patterned and patterned[-1].parent.keyword == "typedef"
            detail = f"{bounds(chain, 'length')};{patterned[-1].parent.arg if named else ''}"
            return "string" if detail == ";" else f"string({detail})"
        limits = bounds(chain, "range")
        return f"{base.arg}({limits})" if limits else str(base.arg)

    def add(self, node: Statement, depth: int, parent_module: str) -> None:
        module = module_of(node)
        self.modules.add(module)
        detail = ""
        if node.keyword == "list":
            if not node.i_key:
                return
            detail = ",".join(key.arg for key in node.i_key)
        elif node.keyword != "container":
            detail = self.describe(node, node.search_one("type"))
        name = node.arg if module == parent_module else f"{module}:{node.arg}"
        access = "rw" if node.i_config else "ro"
        self.lines.append(f"{' ' * depth}{name} {node.keyword} {access} {detail}".rstrip())
        for child in children(node):
            self.add(child, depth + 1, module)

    def identities(self) -> Iterator[str]:
        every = {i for m in self.ctx.modules.values() for i in m.i_identities.values()}
        for name, base in sorted(self.bases.items()):
            derived = [i for i in every if types.is_derived_from(i, base)]
            for module, label in sorted((module_of(i), i.arg) for i in derived):
                self.modules.add(module)
                yield f"identity {name} {module} {label}"

    def versions(self) -> Iterator[str]:
        for name in sorted(self.modules):
            module = self.ctx.get_module(name)
            semantic = module.search_one(("openconfig-extensions", "openconfig-version"))
            version = semantic.arg if semantic else module.i_latest_revision
            organization = " ".join(module.search_one("organization").arg.split())
            yield f"module {name} {version} {organization}"


def main(folder: Path) -> None:
    ctx = context.Context(repository.FileRepository(str(folder), use_env=False))
    files = [folder / f"openconfig-{name}.yang" for name in MODULES]
    files += folder.glob("iana-if-type*.yang")
    loaded = [ctx.add_module(str(file), file.read_text(encoding="utf-8")) for file in files]
    ctx.validate()
    outline = Outline(ctx)
    tops = {top.arg: top for module in loaded for top in children(module)}
    for name in TREES:
        outline.add(tops[name], 0, "")
    identities = list(outline.identities())
    print("\n".join(["format 1", *outline.versions(), *identities, "tree", *outline.lines]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
