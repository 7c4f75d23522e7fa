"""A Subscribe call whose updates a check can wait for."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import grpc

from harness import wire
from harness.gateway import Gateway
from harness.programs import wait_for


class Stream:
    """Every update and delete so far, as target, path and value. A delete has the value None."""

    def __init__(self) -> None:
        self.seen: list[tuple[str, str, Any]] = []
        self.synced = False

    def values(self, target: str, ending: str) -> list[Any]:
        return [value for at, path, value in self.seen if at == target and path.endswith(ending)]

    def wait(self, target: str, ending: str, *wanted: Any) -> None:
        """Waits until the leaf's newest value is one of these."""
        try:
            wait_for(
                f"{ending} of {target} to be one of {wanted}",
                lambda: any(value in wanted for value in self.values(target, ending)[-1:]),
            )
        except BaseException:
            print(*self.seen[-60:], sep="\n")
            raise

    def read(self, call: Any) -> None:
        with suppress(grpc.RpcError):
            for response in call:
                target = response.update.prefix.target
                self.seen += [(target, _text(path), None) for path in response.update.delete]
                self.seen += [
                    (target, _text(u.path), wire.scalar(u)) for u in response.update.update
                ]
                self.synced |= response.sync_response


@contextmanager
def on_change(gateway: Gateway, target: str, *paths: str) -> Iterator[Stream]:
    """A stream that has had its sync."""
    channel, stub = wire.connect(gateway.address)
    call = stub.Subscribe(iter([wire.subscription(target, *paths)]))
    stream = Stream()
    reader = threading.Thread(target=stream.read, args=[call])
    reader.start()
    try:
        wait_for("the sync", lambda: stream.synced or not reader.is_alive())
        assert stream.synced, call.details()
        yield stream
    finally:
        channel.close()
        reader.join()


def _text(path: Any) -> str:
    return "".join(
        f"/{elem.name}" + "".join(f"[{key}={value}]" for key, value in sorted(elem.key.items()))
        for elem in path.elem
    )
