"""docs/first-router.md, typed into a shell, and the commands that a first try leads to."""

import os
import pty
import re
import signal
import subprocess
from pathlib import Path

import pytest

from harness.gateway import PASSWORD, USER, Gateway
from harness.programs import MIBRIDGE, ROOT, attempt, run, wait_for
from harness.routers import ADDRESSES

R1 = ADDRESSES["r1"]
LAB_WORDS = {
    "192.0.2.1": R1,
    "=COMMUNITY": "=public",
    "=monitor": "=lab",
    "=AUTH-PASSWORD": "=lab-auth-pass",
    "=PRIVACY-PASSWORD": "=lab-priv-pass",
}


def example(name: str) -> str:
    page = (ROOT / "docs" / "first-router.md").read_text()
    script = page.split(f"<!-- example: {name} -->\n```sh\n")[1].split("```")[0]
    for placeholder, word in LAB_WORDS.items():
        script = script.replace(placeholder, word)
    return script


def test_three_commands_give_a_stream(tmp_path: Path) -> None:
    script = example("three-commands")
    assert len(script.splitlines()) == 3
    (tmp_path / "mibridge").symlink_to(MIBRIDGE)
    log = tmp_path / "output"
    with log.open("wb") as out:
        shell = subprocess.Popen(
            ["bash", "-c", script], cwd=tmp_path, stdout=out, stderr=out, start_new_session=True
        )
    try:
        wait_for("the stream", lambda: "In sync" in log.read_text() or shell.poll() is not None)
    finally:
        os.killpg(shell.pid, signal.SIGTERM)
        shell.wait()

    assert "/interfaces/interface[name=eth1]/state/oper-status = UP" in log.read_text()


def test_probe_over_v3_finds_the_routing_protocols() -> None:
    output = run("bash", "-ec", f'cd "$0"\n{example("v3")}{example("probe")}', ROOT)

    assert re.search(r"(?m)^ +1 .*/bgp/neighbors/neighbor$", output)
    assert re.search(r"(?m)^ +1 .*/adjacencies/adjacency$", output)
    assert "lab-auth-pass" not in output


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (f"-c wrong {R1}", 4, "ignores this community"),
        ("-c public 127.0.0.1:9", 3, "is silent"),
        (f"-u lab -a SHA-256 -A wrong-one -x AES -X lab-priv-pass {R1}", 4, "auth password"),
        (f"-u lab -a SHA-256 -A lab-auth-pass -x AES -X wrong-one {R1}", 4, "privacy password"),
        (f"-u lab -a SHA-256 -A lab-auth-pass {R1}", 4, "security level"),
    ],
)
def test_probe_names_the_cause(arguments: str, status: int, message: str) -> None:
    done = attempt(MIBRIDGE, "probe", "-r", "0", *arguments.split())

    assert message in done.stderr
    assert done.returncode == status


@pytest.mark.slow
def test_get_in_plain_text_and_over_tls(gateway: Gateway) -> None:
    command: list[str | Path] = [MIBRIDGE, "get", "-a", gateway.address, "--target", "r1"]
    command.append("/system/state/hostname")
    secure: list[str | Path] = []
    if gateway.certificate:
        secure = ["--tls-ca", gateway.certificate, "-u", USER]

    assert run(*command, *secure, env={"GNMI_PASSWORD": PASSWORD}) == "/system/state/hostname = r1"
    mismatch = attempt(*command) if secure else attempt(*command, "--tls")
    assert ("add --tls-ca" if secure else "--insecure") in mismatch.stderr
    assert mismatch.returncode == 3


@pytest.mark.slow
def test_record_has_what_snmpwalk_sees_and_shows_progress_on_a_terminal(tmp_path: Path) -> None:
    file = tmp_path / "r1.snmprec"
    reader, terminal = pty.openpty()
    command: list[str | Path] = [MIBRIDGE, "record", "-c", "public", R1, "-o", file]
    with subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal) as record:
        shown = b""
        while b"Saved" not in shown and record.poll() is None:
            shown += os.read(reader, 4096)
    os.close(reader)
    os.close(terminal)

    assert record.returncode == 0
    assert re.search(rb"\[[#.]{24}\] +[\d,]+ values", shown)
    recorded = {line.split("|")[0] for line in file.read_text().splitlines()}
    walk = run("snmpbulkwalk", "-v2c", "-c", "public", "-On", R1, ".1.3.6.1.2.1.2")
    walked = set(re.findall(r"(?m)^\.([\d.]+) = ", walk))
    assert walked == {oid for oid in recorded if oid.startswith("1.3.6.1.2.1.2.")}
    assert not re.search(r"public|private|^1\.3\.6\.1\.6\.3\.16\.", file.read_text(), re.MULTILINE)


def test_completion_works_in_bash() -> None:
    script = """
        source <("$0" completion)
        COMP_WORDS=(mibridge subscribe --on-c) COMP_CWORD=2 COMP_LINE='mibridge subscribe --on-c'
        _complete_mibridge
        echo "${COMPREPLY[@]}"
    """
    assert run("bash", "-c", script, MIBRIDGE) == "--on-change"
