"""The gateway under test, started as a user starts it."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness.programs import MIBRIDGE, background, run, wait_for
from harness.routers import ADDRESSES

USER = "operator"
PASSWORD = "lab-gnmi-pass"
V2C = {"version": "v2c", "community": "public", "write-community": "private"}
V3 = {
    "version": "v3",
    "user": "lab",
    "auth": {"protocol": "SHA-256", "password": "lab-auth-pass"},
    "privacy": {"protocol": "AES", "password": "lab-priv-pass"},
}


@dataclass(frozen=True)
class Gateway:
    """With a certificate, the gateway speaks TLS and wants USER's login."""

    port: int
    certificate: Path | None
    log: Path
    pid: int

    @property
    def address(self) -> str:
        return f"127.0.0.1:{self.port}"


@contextmanager
def serve(folder: Path, config: dict[str, Any], *, secure: bool = False) -> Iterator[Gateway]:
    """Serves a configuration, to which this adds the gNMI listener."""
    listener = _secured(folder) if secure else {"gnmi": {"listen": "127.0.0.1:0", "insecure": True}}
    file = folder / "mibridge.yaml"
    gnmi = {"gnmi": listener["gnmi"] | config.get("gnmi", {})}
    file.write_text(json.dumps(listener | config | gnmi, indent=2))
    with background(folder / "gateway.log", MIBRIDGE, "serve", "--config", file) as server:
        ready = wait_for(
            "the gateway to listen",
            lambda: re.search(r"gNMI listening on \S+:(\d+)\D", server.output()),
        )
        certificate = folder / "server.crt" if secure else None
        yield Gateway(int(ready[1]), certificate, server.log, server.process.pid)


def lab_config(credentials: dict[str, Any], trap_port: int) -> dict[str, Any]:
    """r1 is writable and r2 is not. Only traps can explain a prompt ON_CHANGE update."""
    return {
        "traps": {"listen": f"0.0.0.0:{trap_port}"},
        "credentials": {"lab": credentials},
        "defaults": {"credentials": "lab", "reconcile-interval": "10m"},
        "targets": {
            "r1": {"address": ADDRESSES["r1"], "writable": True},
            "r2": {"address": ADDRESSES["r2"]},
            "silent": {"address": "127.0.0.1:9", "timeout": "200ms"},
        },
    }


def _secured(folder: Path) -> dict[str, Any]:
    request = "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256"
    names = "-subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1"
    files: list[str | Path] = ["-keyout", folder / "server.key", "-out", folder / "server.crt"]
    run("openssl", *request.split(), *names.split(), *files)
    password_hash = run(MIBRIDGE, "hash-password", stdin=PASSWORD)
    return {
        "gnmi": {"listen": "127.0.0.1:0", "tls": {"cert": "server.crt", "key": "server.key"}},
        "access": {
            "users": {USER: {"password-hash": password_hash, "roles": ["everything"]}},
            "roles": {"everything": [{"allow": "write"}]},
        },
    }
