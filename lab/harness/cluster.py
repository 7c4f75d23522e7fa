"""Gateway processes that share simulated devices through an API server on etcd."""

import hashlib
import json
import signal
import socket
import time
import urllib.request
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from harness import wire
from harness.programs import MIBRIDGE, Background, attempt, background, run, wait_for
from harness.simulator import simulate
from harness.taps import AgentTap, Cable, Writing

# The default.
LEASE = 15
SHARDS = 32
REPLICAS = range(3)
LEASES = "/apis/coordination.k8s.io/v1/namespaces/lab/leases"
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def http(port: int, path: str, method: str = "GET", body: Any = None) -> str:
    data = None if body is None else json.dumps(body).encode()
    headers = {"Content-Type": "application/json"}
    request = urllib.request.Request(f"http://127.0.0.1:{port}{path}", data, headers, method=method)
    with _DIRECT.open(request, timeout=10) as response:
        return str(response.read().decode())


def answers(port: int, path: str) -> bool:
    try:
        http(port, path)
    except OSError:
        return False
    return True


def peer_certificate(folder: Path, name: str = "DNS:mibridge-peer") -> None:
    """As docs/kubernetes.md makes it."""
    request = "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256"
    names = f"-subj /CN=mibridge-peer -addext subjectAltName={name}"
    files: list[str | Path] = ["-keyout", folder / "tls.key", "-out", folder / "tls.crt"]
    run("openssl", *request.split(), *names.split(), *files)


def lone_replica(folder: Path, admin: int) -> list[str | Path]:
    """The command for a replica that has no targets."""
    peer_certificate(folder)
    config = {
        "gnmi": {"listen": "127.0.0.1:0", "insecure": True},
        "admin": {"listen": f"127.0.0.1:{admin}"},
        "cluster": {
            "replica": "alone",
            "listen": f"127.0.0.1:{free_port()}",
            "tls": {"cert": "tls.crt", "key": "tls.key", "ca": "tls.crt"},
        },
        "credentials": {},
        "targets": {},
    }
    (folder / "mibridge.yaml").write_text(json.dumps(config))
    return [MIBRIDGE, "serve", "--config", folder / "mibridge.yaml"]


def shard_of(target: str) -> int:
    return int.from_bytes(hashlib.sha256(target.encode()).digest()[:8]) % SHARDS


class ApiServer:
    """See lab/apiserver. Stopping it leaves etcd running."""

    def __init__(self, folder: Path, stack: ExitStack) -> None:
        self.folder, self.stack, self.port = folder, stack, free_port()
        self.etcd = f"http://127.0.0.1:{free_port()}"
        options = [
            f"--data-dir={folder / 'etcd'}",
            f"--listen-client-urls={self.etcd}",
            f"--advertise-client-urls={self.etcd}",
            f"--listen-peer-urls=http://127.0.0.1:{free_port()}",
        ]
        stack.enter_context(background(folder / "etcd.log", "etcd", *options))
        self.start()

    def start(self) -> None:
        options = ["-listen", f"127.0.0.1:{self.port}", "-etcd", self.etcd]
        log = self.folder / "apiserver.log"
        self.running = self.stack.enter_context(background(log, "apiserver", *options))
        wait_for("the API server", lambda: answers(self.port, LEASES))

    def stop(self) -> None:
        self.running.process.kill()
        self.running.process.wait()

    def holder(self, shard: int) -> int | None:
        """The number of the replica that a shard's Lease names."""
        return _replica_of(json.loads(http(self.port, f"{LEASES}/mibridge-shard-{shard}")))

    def holders(self) -> dict[int, int | None]:
        return {
            int(name.rpartition("-")[2]): _replica_of(lease)
            for lease in json.loads(http(self.port, LEASES))["items"]
            if "-shard-" in (name := lease["metadata"]["name"])
        }


def _replica_of(lease: Any) -> int | None:
    holder = lease["spec"].get("holderIdentity")
    return int(holder.partition("_")[0].removeprefix("replica-")) if holder else None


class Replica:
    def __init__(self, cluster: "Cluster", number: int) -> None:
        self.cluster, self.number = cluster, number
        self.gnmi, self.admin, self.peer, self.traps = (free_port() for _ in range(4))
        self.cable = cluster.stack.enter_context(Cable(cluster.api.port))
        self.channel, self.stub = wire.connect(f"127.0.0.1:{self.gnmi}")
        self.lives = 0
        self.running: Background

    def start(self) -> None:
        """Each life has an empty disk."""
        self.lives += 1
        folder = self.cluster.folder / f"replica-{self.number}.{self.lives}"
        folder.mkdir()
        (folder / "mibridge.yaml").write_text(json.dumps(self._config(), indent=1))
        kubeconfig = {
            "current-context": "lab",
            "contexts": [{"name": "lab", "context": {"cluster": "lab", "namespace": "lab"}}],
            "clusters": [
                {"name": "lab", "cluster": {"server": f"http://127.0.0.1:{self.cable.port}"}}
            ],
        }
        (folder / "kubeconfig").write_text(json.dumps(kubeconfig))
        env = [f"KUBECONFIG={folder / 'kubeconfig'}", "NO_PROXY=127.0.0.1", "no_proxy=127.0.0.1"]
        command: list[str | Path] = [MIBRIDGE, "serve", "--config", folder / "mibridge.yaml"]
        self.running = self.cluster.stack.enter_context(
            background(folder / "gateway.log", "env", *env, *command)
        )
        # A frozen process cannot be asked to end.
        self.cluster.stack.callback(self.running.process.send_signal, signal.SIGCONT)

    def await_ready(self) -> None:
        # Three JVMs that start at once on a small machine need more than one wait's patience.
        for stage in ["traps listening", "gNMI listening"]:
            wait_for(stage, partial(self.has_logged, stage))
        wait_for("readiness", lambda: self.running.output() and answers(self.admin, "/readyz"))
        self.channel.close()
        self.channel, self.stub = wire.connect(f"127.0.0.1:{self.gnmi}")

    def has_logged(self, text: str) -> bool:
        return text in self.running.output()

    def signal(self, number: signal.Signals) -> None:
        self.running.process.send_signal(number)

    def metric(self, series: str) -> float:
        lines = http(self.admin, "/metrics").splitlines()
        [value] = [line.rpartition(" ")[2] for line in lines if line.startswith(series + " ")]
        return float(value)

    def _config(self) -> dict[str, Any]:
        tls = {"cert": "../tls.crt", "key": "../tls.key", "ca": "../tls.crt"}
        return {
            "gnmi": {"listen": f"127.0.0.1:{self.gnmi}", "insecure": True},
            "admin": {"listen": f"127.0.0.1:{self.admin}"},
            "traps": {"listen": f"127.0.0.1:{self.traps}"},
            "cluster": {
                "replica": f"replica-{self.number}",
                "listen": f"127.0.0.1:{self.peer}",
                "tls": tls,
                "shards": SHARDS,
                "lease-duration": f"{LEASE}s",
            },
            "credentials": {"own": AgentTap.credentials(self.number)},
            "defaults": {"credentials": "own", "writable": True, "max-varbinds": 2},
            "targets": {
                name: {"address": f"127.0.0.1:{port}"}
                for name, port in self.cluster.tap.ports.items()
            },
        }


class Cluster:
    def __init__(self, folder: Path, stack: ExitStack, devices: int) -> None:
        self.folder, self.stack = folder, stack
        peer_certificate(folder)
        self.api = ApiServer(folder, stack)
        options = f"--routers {devices} --listen 127.0.0.1:21000"
        self.agents = stack.enter_context(simulate(folder / "simulator.log", options)).addresses
        self.holders: dict[str, int | None] = {}
        self.tap = stack.enter_context(AgentTap(self.agents, self._holder_of))
        self.replicas = [Replica(self, number) for number in REPLICAS]
        for replica in self.replicas:
            replica.start()
        for replica in self.replicas:
            replica.await_ready()
        self.await_owners(*REPLICAS)

    def await_owners(self, *numbers: int) -> None:
        """Until these replicas have the shards that are theirs, and all know it."""
        wanted = {shard: _preferred(shard, numbers) for shard in range(SHARDS)}

        def settled() -> bool:
            # The tap shares this process, and must not be starved by the asking.
            time.sleep(0.5)
            return self.api.holders() == wanted

        wait_for(f"replicas {numbers} to own all shards", settled)
        wait_for(
            "no shard to be shown as unowned",
            lambda: all(
                self.replicas[n].metric("mibridge_cluster_unowned_shards") == 0 for n in numbers
            ),
        )

    def targets_of(self, number: int) -> list[str]:
        holders = self.api.holders()
        return [name for name in self.agents if holders[shard_of(name)] == number]

    def aliases(self, target: str) -> list[str]:
        """The device's ifAlias column, as Net-SNMP reads it."""
        options = ["-v2c", "-c", "public", "-Oqv", self.agents[target]]
        return attempt("snmpwalk", *options, ".1.3.6.1.2.1.31.1.1.1.18").stdout.splitlines()

    def trespasses(self) -> list[Writing]:
        return [it for it in self.tap.writings if it.writer != it.holder]

    def _holder_of(self, target: str) -> int | None:
        """No Lease can change hands while the API server is down."""
        try:
            self.holders[target] = self.api.holder(shard_of(target))
        except OSError:
            assert self.api.running.process.wait(5) is not None
        return self.holders.get(target)


def _preferred(shard: int, numbers: tuple[int, ...]) -> int:
    def weight(number: int) -> int:
        digest = hashlib.sha256(f"{shard}/replica-{number}".encode()).digest()
        return int.from_bytes(digest[:8], signed=True)

    return max(numbers, key=weight)


@contextmanager
def cluster(folder: Path, devices: int) -> Iterator[Cluster]:
    with ExitStack() as stack:
        yield Cluster(folder, stack, devices)
