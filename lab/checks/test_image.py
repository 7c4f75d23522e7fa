"""The image, unpacked by umoci and run as its user on a read-only root. There is no Docker."""

import json
import os
import re
import shlex
from pathlib import Path

import pytest

from harness import clients
from harness.gateway import V2C, Gateway
from harness.programs import background, wait_for
from harness.routers import ADDRESSES

pytestmark = pytest.mark.slow

DESCRIPTION = "/interfaces/interface[name=eth2]/config/description"


def test_the_image_serves_the_router(tmp_path: Path) -> None:
    bundle = Path(os.environ["LAB_IMAGE"]) / "bundle"
    spec = json.loads((bundle / "config.json").read_text())
    root, process = bundle / "rootfs", spec["process"]
    volumes = {it["destination"] for it in spec["mounts"] if it["source"] == "none"}
    assert volumes == {"/tmp", "/var/lib/mibridge"}

    config = {
        "gnmi": {"listen": "127.0.0.1:0", "insecure": True},
        "state-dir": "/var/lib/mibridge",
        "credentials": {"lab": V2C},
        "targets": {"r1": {"address": ADDRESSES["r1"], "credentials": "lab", "writable": True}},
    }
    mounts = {"/proc": Path("/proc"), "/dev": Path("/dev")}
    for volume in [*volumes, "/etc/mibridge/config"]:
        mounts[volume] = tmp_path / Path(volume).name
        mounts[volume].mkdir()
    for volume in volumes:
        # As Docker makes a volume.
        mounts[volume].chmod((root / volume[1:]).stat().st_mode)
    (tmp_path / "config/mibridge.yaml").write_text(json.dumps(config))
    for place in mounts:
        (root / place[1:]).mkdir(parents=True, exist_ok=True)

    user = "{uid}:{gid}".format(**process["user"])
    steps = [
        ["mount", "--bind", "-o", "ro", root, root],
        *(["mount", "--rbind", source, f"{root}{place}"] for place, source in mounts.items()),
        ["exec", "env", "-i", *process["env"], "/usr/sbin/chroot", f"--userspec={user}", root],
    ]
    script = " && ".join(shlex.join(map(str, step)) for step in steps)
    script += " " + shlex.join(process["args"])
    with background(tmp_path / "log", "unshare", "--mount", "sh", "-c", script) as server:
        ready = wait_for("gNMI", lambda: re.search(r"listening on \S+:(\d+)\D", server.output()))
        gateway = Gateway(int(ready[1]), None, server.log, server.process.pid)
        with clients.pygnmi(gateway) as client:
            client.set(update=[(DESCRIPTION.rpartition("/")[0], {"description": "from the image"})])
            assert clients.get(client, "r1", DESCRIPTION) == "from the image"
            client.set(delete=[DESCRIPTION])

        proc = Path(f"/proc/{gateway.pid}")
        status = (proc / "status").read_text()
        assert re.search(r"^Uid:(\s+65532){4}$", status, re.M)
        assert re.search(r"^CapEff:\s+0+$", status, re.M)
        assert re.search(r"^\S+ / \S+ ro,", (proc / "mounts").read_text(), re.M)
        assert "netty_transport_native_epoll" in (proc / "maps").read_text()
    assert "from the image" in (tmp_path / "mibridge/audit.log").read_text()
    assert not re.search("WARN|ERROR|Read-only", server.log.read_text())
