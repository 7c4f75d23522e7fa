"""gNMI through pygnmi's stubs, for checks that need the messages themselves."""

import socket
from typing import Any

import grpc
from pygnmi.create_gnmi_path import gnmi_path_generator
from pygnmi.spec.v080 import gnmi_pb2, gnmi_pb2_grpc

pb: Any = gnmi_pb2


def connect(address: str, *more_options: tuple[str, int]) -> tuple[Any, Any]:
    """A connection of its own, and the gNMI stub on it."""
    options = [
        ("grpc.max_receive_message_length", -1),
        ("grpc.enable_http_proxy", 0),
        ("grpc.use_local_subchannel_pool", 1),
        *more_options,
    ]
    channel = grpc.insecure_channel(address, options)
    return channel, gnmi_pb2_grpc.gNMIStub(channel)


def path(text: str) -> Any:
    """A path such as /a/b[k=v], or with an origin, mib:/a/b."""
    origin, colon, rest = text.partition(":/")
    parsed = gnmi_path_generator("/" + rest if colon else text)
    parsed.origin = origin if colon else ""
    return parsed


def get_request(target: str, *paths: str) -> Any:
    return pb.GetRequest(prefix=pb.Path(target=target), path=map(path, paths), encoding="PROTO")


def subscription(target: str, *paths: str, mode: str = "STREAM", seconds: float = 0) -> Any:
    """Sampled at an interval, or else ON_CHANGE."""
    how = "SAMPLE" if seconds else "ON_CHANGE"
    wanted = [
        pb.Subscription(path=path(text), mode=how, sample_interval=int(seconds * 1e9))
        for text in paths
    ]
    return pb.SubscribeRequest(
        subscribe=pb.SubscriptionList(
            prefix=pb.Path(target=target), subscription=wanted, mode=mode, encoding="PROTO"
        )
    )


def scalar(update: Any) -> Any:
    return getattr(update.val, update.val.WhichOneof("value"))


def free_udp_port() -> int:
    with socket.socket(type=socket.SOCK_DGRAM) as free:
        free.bind(("127.0.0.1", 0))
        return int(free.getsockname()[1])
