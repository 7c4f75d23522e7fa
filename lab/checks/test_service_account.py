"""A replica finds the API server as in a pod: by two variables and the service account's files."""

import shutil
from contextlib import ExitStack
from pathlib import Path

import pytest

from harness.cluster import (
    LEASES,
    ApiServer,
    answers,
    free_port,
    lone_replica,
    peer_certificate,
)
from harness.programs import background, wait_for

pytestmark = pytest.mark.slow


def test_tls_and_a_token_that_changes(tmp_path: Path) -> None:
    server, account = tmp_path / "server", tmp_path / "run/secrets/kubernetes.io/serviceaccount"
    server.mkdir()
    account.mkdir(parents=True)
    peer_certificate(server, "IP:127.0.0.1")
    shutil.copy(server / "tls.crt", account / "ca.crt")
    (account / "namespace").write_text("lab")

    def issue(token: str) -> None:
        for folder in (account, server):
            (folder / "token").write_text(token)

    issue("first")
    port, admin = free_port(), free_port()
    with ExitStack() as stack:
        etcd = ApiServer(tmp_path, stack).etcd
        options = ["-listen", f"127.0.0.1:{port}", "-etcd", etcd, "-secrets", str(server)]
        api = stack.enter_context(background(tmp_path / "tls.log", "apiserver", *options))
        pod = ["unshare", "--mount", "sh", "-c", 'mount --bind "$0" /run && exec "$@"']
        env = [f"KUBERNETES_SERVICE_PORT={port}", "KUBERNETES_SERVICE_HOST=127.0.0.1"]
        env += [f"KUBECONFIG={tmp_path / 'none'}", "NO_PROXY=127.0.0.1"]
        command = [*pod, tmp_path / "run", "env", *env, *lone_replica(tmp_path, admin)]
        replica = stack.enter_context(background(tmp_path / "gateway.log", *command))
        wait_for("its start", lambda: "gNMI listening" in replica.output())
        wait_for("readiness", lambda: answers(admin, "/readyz"))

        issue("second")
        renewal = f"PUT {LEASES}/mibridge-shard-0 with token second"
        wait_for("a renewal with the new token", lambda: renewal in api.output())
