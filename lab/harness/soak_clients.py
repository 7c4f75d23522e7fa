"""The soak's clients. They judge each value by the rules of the simulator's scripted routers."""

import random
import threading
import time
from collections import Counter
from contextlib import closing
from typing import Any

import grpc

from harness import wire

STATE = "/interfaces/interface/state"
# Port n counts n times this much a second while it is up.
RATES = {"in-octets": 1_250_000, "out-octets": 625_000, "in-unicast-pkts": 1000}
# The scripted routers start with this uptime.
FIRST_UPTIME = 3600
# A value's stamp is when its reply was read, which may be up to a timeout after it was sent.
LATENESS = 2.0
SHOWN = 100


class Judge:
    """Collects what is wrong, and counts what is right. Any thread may use it."""

    def __init__(self) -> None:
        self.wrong: list[str] = []
        self.counts: Counter[str] = Counter()
        self._lock = threading.Lock()

    def count(self, what: str) -> None:
        with self._lock:
            self.counts[what] += 1

    def require(self, holds: bool, complaint: str) -> None:
        if not holds:
            self.wrong.append(complaint)
            if len(self.wrong) <= SHOWN:
                print(complaint, flush=True)


class View:
    """One client's picture of the fleet: by device, port and leaf, the last value and its time."""

    def __init__(self, judge: Judge) -> None:
        self.judge = judge
        self.leaves: dict[tuple[str, str, str], tuple[Any, float]] = {}

    def take(self, notification: Any) -> None:
        target, stamp = notification.prefix.target, notification.timestamp / 1e9
        # No port or peer ever goes away, and none of these leaves.
        self.judge.require(not notification.delete, f"{target}: deleted {notification.delete}")
        for update in notification.update:
            elements = update.path.elem
            key = (target, elements[1].key["name"], elements[-1].name)
            self._check(key, wire.scalar(update), stamp)
            self.leaves[key] = (wire.scalar(update), stamp)
            self.judge.count("values")

    def _check(self, key: tuple[str, str, str], value: Any, stamp: float) -> None:
        _, port, leaf = key
        old, then = self.leaves.get(key, (None, 0.0))
        self.judge.require(stamp >= then, f"{key}: time went back from {then} to {stamp}")
        number = int(port.removeprefix("eth"))
        if leaf == "description":
            self.judge.require(value == f"port {number}", f"{key} is {value}")
        elif leaf in RATES:
            rate = RATES[leaf] * number
            # Under another port's name, a counter is no whole number of its ticks, or it leaps.
            self.judge.require(value % (rate // 100) == 0, f"{key} is {value}")
            if old is not None and value < old:
                self.judge.count("counter resets")
                self.judge.require(value < rate * FIRST_UPTIME, f"{key} fell {old} -> {value}")
            elif old is not None:
                most = rate * (stamp - then + LATENESS)
                self.judge.require(value - old <= most, f"{key} leapt {old} -> {value}")


class Steady:
    """A subscription to every device that must last the whole soak."""

    def __init__(self, stub: Any, request: Any, judge: Judge) -> None:
        self.view = View(judge)
        self.synced = False
        self._call = stub.Subscribe(iter([request]))
        threading.Thread(target=self._read, daemon=True).start()

    def close(self) -> None:
        self._call.cancel()

    def _read(self) -> None:
        try:
            for response in self._call:
                self.synced |= response.sync_response
                self.view.take(response.update)
            self.view.judge.require(False, "a steady subscription ended")
        except Exception as error:
            self.view.judge.require(self._call.cancelled(), f"a steady subscription: {error!r}")


def churn(address: str, targets: list[str], judge: Judge, stop: threading.Event, seed: int) -> None:
    """Clients come, ask one thing on a new connection, and go, often in mid-answer."""
    chance = random.Random(seed)
    while not stop.wait(0.2):
        channel, stub = wire.connect(address)
        patience = chance.choice([0.05, 10, 10, 10])
        deadline = time.monotonic() + patience
        with closing(channel):
            try:
                _visit(stub, chance.choice(targets), View(judge), chance, patience)
                judge.count("visits answered")
            except grpc.RpcError as error:
                judge.count(f"visits {error.code().name}")
                excusable = error.code().name in ("UNAVAILABLE", "DEADLINE_EXCEEDED")
                # At the deadline, the server's reset can come before the client's own timer.
                excusable |= error.code().name == "CANCELLED" and time.monotonic() > deadline - 0.02
                judge.require(excusable, f"a visit failed: {error}")
            except Exception as error:
                judge.require(False, f"a visit failed: {error!r}")


def _visit(stub: Any, target: str, view: View, chance: random.Random, patience: float) -> None:
    port = chance.choice(["", "[name=eth1]", "[name=eth3]"])
    leaf = chance.choice(["", "/counters", "/description", "/counters/in-octets"])
    path = f"/interfaces/interface{port}/state{leaf}"
    kind = chance.choice(["get", "once", "sample", "on-change"])
    if kind == "get":
        for notification in stub.Get(wire.get_request(target, path), patience).notification:
            view.take(notification)
        return
    if kind == "on-change":
        path = f"/interfaces/interface{port}/state/description"
    seconds = chance.randint(1, 30) if kind == "sample" else 0
    mode = "ONCE" if kind == "once" else "STREAM"
    request = wire.subscription(target, path, mode=mode, seconds=seconds)
    for response in stub.Subscribe(iter([request]), patience):
        view.take(response.update)
        if response.sync_response or chance.random() < 0.05:
            return
