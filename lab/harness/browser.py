"""Headless Chromium, driven through ChromeDriver's W3C WebDriver endpoint."""

import base64
import json
import re
import urllib.error
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pytest

from harness.programs import PATIENCE, background, wait_for

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --hide-scrollbars --disable-dev-shm-usage"""
# Chromium's sandbox does not start as root, which the checks are inside the lab.
AS_ROOT = "--no-sandbox"
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def _post(url: str, body: Any, method: str = "POST") -> Any:
    request = urllib.request.Request(url, json.dumps(body).encode(), method=method)
    try:
        with DIRECT.open(request, timeout=PATIENCE) as response:
            return json.load(response)["value"]
    except urllib.error.HTTPError as refusal:
        pytest.fail(f"WebDriver refused {url}: {refusal.read().decode()[:500]}")


@dataclass(frozen=True)
class Browser:
    session: str

    def open(self, url: str, *, width: int = 1280, height: int = 800, dark: bool = False) -> None:
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        scheme = {"name": "prefers-color-scheme", "value": "dark" if dark else "light"}
        self._devtools("Emulation.setDeviceMetricsOverride", size)
        self._devtools("Emulation.setEmulatedMedia", {"features": [scheme]})
        _post(f"{self.session}/url", {"url": "about:blank"})
        _post(f"{self.session}/url", {"url": url})

    def script(self, body: str, *arguments: str) -> Any:
        return _post(f"{self.session}/execute/sync", {"script": body, "args": arguments})

    def texts(self, selector: str) -> list[str]:
        find = "return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)"
        return list(self.script(find, selector))

    def wait_for_text(self, selector: str, text: str) -> None:
        wait_for(f"{text!r} in {selector}", lambda: any(text in it for it in self.texts(selector)))

    def click(self, selector: str, text: str) -> None:
        """Finds and clicks in one step, since the page redraws itself."""
        click = """const node = [...document.querySelectorAll(arguments[0])]
            .find(node => node.textContent.endsWith(arguments[1])); node?.click(); return !!node"""
        wait_for(f"{text!r} to click in {selector}", lambda: self.script(click, selector, text))

    def type(self, selector: str, keys: str) -> None:
        found = _post(f"{self.session}/element", {"using": "css selector", "value": selector})
        _post(f"{self.session}/element/{next(iter(found.values()))}/value", {"text": keys})

    def complaints(self) -> list[str]:
        """Script errors, policy violations and failed loads since this was last called."""
        entries = _post(f"{self.session}/se/log", {"type": "browser"})
        return [entry["message"] for entry in entries if entry["level"] == "SEVERE"]

    def screenshot(self, file: Path) -> None:
        file.write_bytes(base64.b64decode(self._devtools("Page.captureScreenshot", {})["data"]))

    def _devtools(self, command: str, parameters: dict[str, Any]) -> Any:
        return _post(f"{self.session}/goog/cdp/execute", {"cmd": command, "params": parameters})


@contextmanager
def chromium(folder: Path) -> Iterator[Browser]:
    with background(folder / "chromedriver.log", "chromedriver", "--port=0") as driver:
        started = wait_for(
            "ChromeDriver", lambda: re.search(r"successfully on port (\d+)", driver.output())
        )
        sessions = f"http://127.0.0.1:{started[1]}/session"
        flags = [*FLAGS.split(), AS_ROOT, f"--user-data-dir={folder / 'profile'}"]
        wanted = {"goog:chromeOptions": {"args": flags}, "goog:loggingPrefs": {"browser": "ALL"}}
        created = _post(sessions, {"capabilities": {"alwaysMatch": wanted}})
        session = f"{sessions}/{created['sessionId']}"
        try:
            yield Browser(session)
        finally:
            _post(session, {}, "DELETE")
