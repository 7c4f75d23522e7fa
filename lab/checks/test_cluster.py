"""Three gateway processes, Kubernetes' API-server code on etcd, and one fault after another."""

import json
import signal
import threading
import time
import urllib.error
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import cycle
from pathlib import Path
from typing import Any

import grpc
import pytest

from harness import wire
from harness.clients import text_path
from harness.cluster import LEASE, LEASES, REPLICAS, ApiServer, Cluster, Replica, cluster, http
from harness.programs import attempt, wait_for
from harness.taps import Writing

pytestmark = pytest.mark.slow

DEVICES = 300
COUNTER = "/interfaces/interface[name=eth1]/state/counters/in-octets"
PORTS = ["eth1", "eth2", "eth3", "eth4"]


def describe(replica: Replica, target: str, text: str) -> None:
    """A Set that takes two PDUs."""
    updates = [
        wire.pb.Update(
            path=wire.path(f"/interfaces/interface[name={port}]/config/description"),
            val=wire.pb.TypedValue(string_val=text),
        )
        for port in PORTS
    ]
    request = wire.pb.SetRequest(prefix=wire.pb.Path(target=target), update=updates)
    replica.stub.Set(request, timeout=6 * LEASE)


class Clients:
    """A subscriber to * that moves on when its replica ends the stream, and a steady writer."""

    def __init__(self, lab: Cluster) -> None:
        self.lab = lab
        self.at = 0
        self.seen: dict[str, float] = {}
        self.longest_gap = 0.0
        self.gaps: dict[str, float] = {}
        self.deletes: list[Any] = []
        self.breaks: list[str] = []
        self.sets: Counter[str] = Counter()
        self.written = [lab.targets_of(number)[i] for i in (-1, -2) for number in REPLICAS]
        self.done = threading.Event()
        self.stream: Any = None

    def subscribe(self) -> None:
        request = wire.subscription("*", COUNTER, seconds=2)
        while not self.done.is_set():
            self.stream = self.lab.replicas[self.at].stub.Subscribe(iter([request]))
            try:
                for response in self.stream:
                    self._note(response.update)
            except grpc.RpcError as error:
                self.breaks.append(error.code().name)
                self.at = (self.at + 1) % len(REPLICAS)
                self.done.wait(0.1)

    def write(self) -> None:
        for count, target in enumerate(cycle(self.written)):
            if self.done.wait(0.2):
                return
            try:
                describe(self.lab.replicas[self.at], target, f"set {count}")
                self.sets["OK"] += 1
            except grpc.RpcError as error:
                self.sets[error.code().name] += 1

    def _note(self, notification: Any) -> None:
        self.deletes.extend(notification.delete)
        if notification.update:
            now = time.monotonic()
            gap = now - self.seen.get(notification.prefix.target, now)
            self.longest_gap = max(self.longest_gap, gap)
            self.seen[notification.prefix.target] = now

    def await_all(self) -> None:
        start = time.monotonic()
        wait_for(
            "a sample of every device",
            lambda: all(self.seen.get(name, 0) > start for name in self.lab.agents),
        )

    @contextmanager
    def fault(self, name: str) -> Iterator[None]:
        self.longest_gap = 0
        yield
        self.await_all()
        accepted = self.sets["OK"]
        wait_for("Sets to be accepted", lambda: self.sets["OK"] >= accepted + len(self.written))
        print(f"{name}: longest gap {self.longest_gap:.1f} s, Sets so far {dict(self.sets)}")
        self.gaps[name] = self.longest_gap
        assert self.deletes == []
        assert self.lab.trespasses() == []


@contextmanager
def clients(lab: Cluster) -> Iterator[Clients]:
    running = Clients(lab)
    for work in (running.subscribe, running.write):
        threading.Thread(target=work, daemon=True).start()
    try:
        running.await_all()
        yield running
    finally:
        running.done.set()
        running.stream.cancel()


def interrupt_set(lab: Cluster, target: str, how: signal.Signals) -> threading.Thread:
    """Signals a target's owner as the first PDU of a Set reaches the agent."""
    hit = threading.Event()

    def on_set(writing: Writing) -> None:
        if writing.target == target and not hit.is_set():
            lab.replicas[writing.writer].signal(how)
            hit.set()

    def send() -> None:
        with suppress(grpc.RpcError):
            describe(lab.replicas[0], target, "interrupted")

    lab.tap.on_set = on_set
    sender = threading.Thread(target=send, daemon=True)
    sender.start()
    wait_for("the first PDU", hit.is_set)
    halfway = wait_for("the agent", lambda: lab.aliases(target).count('"interrupted"'))
    assert halfway < len(PORTS)
    return sender


def test_the_api_server_refuses_a_stale_version(tmp_path: Path) -> None:
    with ExitStack() as stack:
        port = ApiServer(tmp_path, stack).port
        first = json.loads(http(port, LEASES, "POST", {"metadata": {"name": "x"}}))
        http(port, f"{LEASES}/x", "PUT", first | {"spec": {"holderIdentity": "a"}})
        with pytest.raises(urllib.error.HTTPError, match="409"):
            http(port, f"{LEASES}/x", "PUT", first | {"spec": {"holderIdentity": "b"}})


def test_every_device_streams_through_each_fault(tmp_path: Path) -> None:
    with cluster(tmp_path, DEVICES) as lab, clients(lab) as watching:
        first, second, third = lab.replicas

        with watching.fault("kill"):
            second.signal(signal.SIGKILL)
            lab.await_owners(0, 2)
        with watching.fault("rejoin"):
            second.start()
            second.await_ready()
            lab.await_owners(*REPLICAS)

        with watching.fault("freeze in a Set, and thaw"):
            target = lab.targets_of(2)[0]
            old = lab.aliases(target)
            sender = interrupt_set(lab, target, signal.SIGSTOP)
            lab.await_owners(0, 1)
            wait_for("the next owner's undo", lambda: lab.aliases(target) == old)
            third.signal(signal.SIGCONT)
            sender.join()
            lab.await_owners(*REPLICAS)
            assert lab.aliases(target) == old

        # The subscriber's own replica, which must learn from the others that it has lost all.
        with watching.fault("cut off from the API server"):
            target = lab.targets_of(0)[0]
            first.cable.cut = True
            lab.await_owners(1, 2)
            wait_for(
                "the replica to stop polling",
                lambda: all(
                    when < time.monotonic() - 5
                    for (_, reader), when in lab.tap.last_read.copy().items()
                    if reader == 0
                ),
            )
            watching.await_all()
            describe(first, target, "through a replica that is cut off")
            first.cable.cut = False
            lab.await_owners(*REPLICAS)

        with watching.fault("stop the API server"):
            before = lab.api.holders()
            lab.api.stop()
            time.sleep(1.5 * LEASE)
            with pytest.raises(grpc.RpcError, match="Kubernetes API server cannot be reached"):
                describe(second, target, "refused")
            everyone = second.stub.Get(wire.get_request("*", COUNTER))
            assert {it.prefix.target for it in everyone.notification} == set(lab.agents)
            watching.await_all()
            moves = sum(it.running.output().count("took shard") for it in lab.replicas)
            lab.api.start()
            lab.await_owners(*REPLICAS)
        assert lab.api.holders() == before
        assert sum(it.running.output().count("took shard") for it in lab.replicas) == moves
        assert watching.breaks == []

        with watching.fault("roll all three"):
            for replica in lab.replicas:
                replica.signal(signal.SIGTERM)
                replica.running.process.wait(30)
                assert replica.number not in lab.api.holders().values()
                replica.start()
                replica.await_ready()
                lab.await_owners(*REPLICAS)
        assert set(watching.breaks) == {"UNAVAILABLE"}
        assert {it.writer for it in lab.tap.writings} == set(REPLICAS)
        print(f"{len(lab.tap.writings)} SET PDUs, each from the holder of its Lease")
        assert {fault: gap for fault, gap in watching.gaps.items() if gap > 2 * LEASE} == {}


def test_the_next_owner_restores_a_device(tmp_path: Path) -> None:
    with cluster(tmp_path, 30) as lab:
        target = lab.targets_of(1)[0]
        old = lab.aliases(target)
        interrupt_set(lab, target, signal.SIGKILL)
        wait_for("the undo", lambda: lab.aliases(target) == old)
        lab.await_owners(0, 2)

        target = lab.targets_of(2)[0]
        old = lab.aliases(target)
        path = text_path("interfaces", "interface=name=eth2", "config", "description")
        change = f'update {{ path {{ {path} }} val {{ string_val: "on trial" }} }}'
        commit = 'extension { commit { id: "c" commit { rollback_duration { seconds: 20 } } } }'

        def as_master(election: int, rest: str = "") -> str:
            claim = f"extension {{ master_arbitration {{ election_id {{ low: {election} }} }} }}"
            request = f'prefix {{ target: "{target}" }} {claim} {rest}'
            options = ["-logtostderr", "-insecure", "-a", f"127.0.0.1:{lab.replicas[0].gnmi}"]
            done = attempt("gnmi_cli", *options, "-set", "-proto", request)
            return done.stdout + done.stderr if done.returncode else "OK"

        assert as_master(7, f"{change} {commit}") == "OK"
        lab.replicas[2].signal(signal.SIGKILL)
        lab.await_owners(0)
        assert '"on trial"' in lab.aliases(target)
        assert "election id 6 is lower than 7" in as_master(6)
        wait_for("the revert", lambda: lab.aliases(target) == old)
        assert lab.trespasses() == []
