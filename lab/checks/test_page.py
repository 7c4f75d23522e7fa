"""The status page, in headless Chromium."""

import re
from collections.abc import Iterator
from pathlib import Path

import pytest

from harness import simulator, wire
from harness.browser import Browser, chromium
from harness.gateway import Gateway, serve

MARKUP = "<img src=x onerror=alert(1)><b>uplink</b>"
DESCRIPTION = "/interfaces/interface[name=eth1]/config/description"


@pytest.fixture(scope="module")
def fleet(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Gateway]:
    """10,000 targets, of which only "real" is ever asked for anything."""
    folder = tmp_path_factory.mktemp("page")
    with simulator.simulate(folder / "simulator.log", "--routers 1 --listen 127.0.0.1:0") as agents:
        address = next(iter(agents.addresses.values()))
        rows = "".join(f"edge-{n},{address}\n" for n in range(9_999))
        (folder / "fleet.csv").write_text(f"name,address\n{rows}")
        config = {
            "admin": {"listen": "127.0.0.1:0"},
            "credentials": {"c": simulator.V2C},
            "defaults": {"credentials": "c"},
            "targets": {"real": {"address": address, "writable": True}},
            "inventory": {"file": "fleet.csv"},
        }
        with serve(folder, config) as gateway:
            channel, stub = wire.connect(gateway.address)
            with channel:
                value = wire.pb.TypedValue(string_val=MARKUP)
                update = wire.pb.Update(path=wire.path(DESCRIPTION), val=value)
                stub.Set(wire.pb.SetRequest(prefix=wire.pb.Path(target="real"), update=[update]))
            yield gateway


@pytest.fixture(scope="module")
def browser(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Browser]:
    with chromium(tmp_path_factory.mktemp("chromium")) as started:
        yield started


def url_of(gateway: Gateway) -> str:
    return str(re.findall(r"status page at (\S+)", gateway.log.read_text())[0])


def test_searches_and_pages_ten_thousand_targets(fleet: Gateway, browser: Browser) -> None:
    browser.open(url_of(fleet))
    browser.wait_for_text(".tile", "10,000")
    browser.click(".pager a", "\N{SINGLE RIGHT-POINTING ANGLE QUOTATION MARK}")
    browser.wait_for_text(".pager", "2 of 200")
    browser.type("input[type=search]", "edge-9876")
    browser.wait_for_text(".pager", "1 shown")
    browser.wait_for_text("a.name", "edge-9876")

    assert browser.complaints() == []


@pytest.mark.parametrize("width", [1280, 360])
def test_shows_markup_as_text(fleet: Gateway, browser: Browser, width: int, tmp_path: Path) -> None:
    overflow = "return document.documentElement.scrollWidth - innerWidth"
    browser.open(url_of(fleet), width=width)
    browser.wait_for_text("a.name", "real")
    assert browser.script(overflow) <= 0

    browser.click("a.name", "real")
    for branch in ("interfaces", "interface", "config"):
        browser.click(".chips a", branch)
    browser.wait_for_text(".values dd", MARKUP)
    browser.wait_for_text(".log", DESCRIPTION)
    browser.screenshot(tmp_path / "target.png")

    assert browser.texts("main img, .values b") == []
    assert browser.texts(".command code") == [
        f"gnmic -a {fleet.address} --insecure subscribe --target real"
        " --path /interfaces/interface/config"
    ]
    assert browser.script(overflow) <= 0
    loaded = browser.script("return performance.getEntriesByType('resource').map(it => it.name)")
    assert all(name.startswith(url_of(fleet)) for name in loaded)
    assert browser.complaints() == []
