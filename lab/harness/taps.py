"""What stands between a cluster's replicas and the world, to watch or to cut."""

import selectors
import socket
import socketserver
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self

Address = tuple[str, int]


@dataclass(frozen=True)
class Writing:
    """A SET at an agent: the replica that sent it, and the one that the Lease named just then."""

    target: str
    writer: int
    holder: int | None


class AgentTap:
    """Logs what reaches the agents. Each replica has its own communities, which give it away."""

    def __init__(self, agents: dict[str, str], holder_of: Callable[[str], int | None]) -> None:
        self.holder_of = holder_of
        self.writings: list[Writing] = []
        self.last_read: dict[tuple[str, int], float] = {}
        self.on_set: Callable[[Writing], None] = lambda writing: None
        self.ports: dict[str, int] = {}
        self._selector = selectors.DefaultSelector()
        self._doors: dict[int, socket.socket] = {}
        self._uplinks: dict[tuple[Address, int], socket.socket] = {}
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._run)
        for name, address in agents.items():
            agent = int(address.rpartition(":")[2])
            self._doors[agent] = self._open(self._request, name, agent)
            self.ports[name] = self._doors[agent].getsockname()[1]

    @staticmethod
    def credentials(replica: int) -> dict[str, str]:
        names = {"community": f"publi{replica}", "write-community": f"privat{replica}"}
        return {"version": "v2c"} | names

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *failure: object) -> None:
        self._done.set()
        self._thread.join()
        for opened in [*self._doors.values(), *self._uplinks.values()]:
            opened.close()

    def _open(self, *handler: Any) -> socket.socket:
        opened = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        opened.bind(("127.0.0.1", 0))
        self._selector.register(opened, selectors.EVENT_READ, (opened, *handler))
        return opened

    def _run(self) -> None:
        while not self._done.is_set():
            for key, _ in self._selector.select(0.1):
                opened, handle, *arguments = key.data
                handle(*opened.recvfrom(65535), *arguments)

    def _request(self, datagram: bytes, sender: Address, target: str, agent: int) -> None:
        is_set = b"\x04\x07privat" in datagram[:16]
        last = datagram.index(b"privat") + 6 if is_set else datagram.index(b"publi") + 5
        replica = int(datagram[last : last + 1])
        if is_set:
            self.writings.append(Writing(target, replica, self.holder_of(target)))
            self.on_set(self.writings[-1])
        else:
            self.last_read[target, replica] = time.monotonic()
        if (sender, replica) not in self._uplinks:
            self._uplinks[sender, replica] = self._open(self._reply, sender, replica)
        plain = datagram[:last] + (b"e" if is_set else b"c") + datagram[last + 1 :]
        self._uplinks[sender, replica].sendto(plain, ("127.0.0.1", agent))

    def _reply(self, datagram: bytes, agent: Address, receiver: Address, replica: int) -> None:
        head = datagram[:24].replace(b"public", b"publi%d" % replica)
        head = head.replace(b"private", b"privat%d" % replica)
        self._doors[agent[1]].sendto(head + datagram[24:], receiver)


class Cable:
    """One replica's way to the API server. While it is cut, bytes vanish, as in a partition."""

    def __init__(self, server_port: int) -> None:
        self.cut = False
        cable = self

        class Carry(socketserver.BaseRequestHandler):
            def handle(self) -> None:
                with suppress(OSError), socket.create_connection(("127.0.0.1", server_port)) as far:
                    cable._carry(self.request, far)

        self._server = socketserver.ThreadingTCPServer(("127.0.0.1", 0), Carry)
        self._server.daemon_threads = True
        self.port = int(self._server.server_address[1])

    def __enter__(self) -> Self:
        threading.Thread(target=self._server.serve_forever).start()
        return self

    def __exit__(self, *failure: object) -> None:
        self._server.shutdown()
        self._server.server_close()

    def _carry(self, near: socket.socket, far: socket.socket) -> None:
        with selectors.DefaultSelector() as selector:
            for one, other in [(near, far), (far, near)]:
                one.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                selector.register(one, selectors.EVENT_READ, (one, other))
            while True:
                for key, _ in selector.select():
                    source, sink = key.data
                    if not (data := source.recv(65536)):
                        return
                    if not self.cut:
                        sink.sendall(data)
