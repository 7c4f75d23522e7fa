"""The files in deploy/, against the programs that will read them."""

import json
import re
import shutil
from pathlib import Path
from typing import Any

import pytest
import yaml

from harness.cluster import free_port, http, lone_replica, peer_certificate
from harness.gateway import serve
from harness.programs import MIBRIDGE, ROOT, attempt, background, run, wait_for

DEPLOY = ROOT / "deploy"
CHART = DEPLOY / "helm/mibridge"
VALUES = {
    "default": [],
    "sidecar": ["-f", str(DEPLOY / "helm/sidecar.yaml")],
    "cluster": ["-f", str(DEPLOY / "helm/cluster.yaml")],
}


def _render(*options: str) -> dict[str, Any]:
    """The objects, by kind and name."""
    objects = yaml.safe_load_all(run("helm", "template", "mibridge", CHART, *options))
    return {f"{it['kind']}/{it['metadata']['name']}": it for it in objects}


def _mount(pod: Any, config: dict[str, str], folder: Path) -> str:
    """Lays out the container's volumes in a folder, and returns the configuration for there."""
    container = pod.get("initContainers", pod["containers"])[0]
    volumes = {it["name"]: it for it in pod["volumes"]}
    for mount in container["volumeMounts"]:
        place = folder / mount["mountPath"][1:]
        place.mkdir(parents=True)
        volume = volumes.get(mount["name"], {})
        if "configMap" in volume:
            for name, text in config.items():
                (place / name).write_text(text.replace(" /etc/", f" {folder}/etc/"))
        elif "secret" in volume:
            peer_certificate(place)
            shutil.copy(place / "tls.crt", place / "ca.crt")
            for name in ("auth", "privacy"):
                (place / name).write_text("long enough")
    return f"{folder}{container['args'][-1]}"


@pytest.mark.slow
@pytest.mark.parametrize("values", VALUES)
def test_a_rendering_is_valid(tmp_path: Path, values: str) -> None:
    run("helm", "lint", "--strict", CHART, *VALUES[values])
    objects = _render(*VALUES[values])
    (tmp_path / "all.yaml").write_text(yaml.safe_dump_all(objects.values()))
    verdicts = run("kubernetes-validate", "--strict", tmp_path / "all.yaml")
    assert verdicts.count("passed") == len(objects)

    pod = objects["StatefulSet/mibridge"]["spec"]["template"]["spec"]
    file = _mount(pod, objects["ConfigMap/mibridge"]["data"], tmp_path)
    run(MIBRIDGE, "check", "--config", file, env={"POD_NAME": "mibridge-0", "POD_IP": "::1"})
    assert ("Role/mibridge" in objects) == (values == "cluster")
    assert ("Service/mibridge" in objects) == (values != "sidecar")


@pytest.mark.slow
def test_only_settings_that_need_a_restart_roll_the_pods() -> None:
    def template(*options: str) -> Any:
        return _render(*options)["StatefulSet/mibridge"]["spec"]["template"]

    assert template("--set", "config.targets.a.address=192.0.2.1") == template()
    assert template("--set", "config.limits.walk-rows=5") != template()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("value", "complaint"),
    [
        ("cluster.enable=true", "enable"),
        ("cluster.shards=0", "shards"),
        ("traps.service.type=ClusterIP", "type"),
        ("cluster.replicas=17", "maxReplicas"),
    ],
)
def test_the_chart_refuses_a_mistake(value: str, complaint: str) -> None:
    done = attempt("helm", "template", CHART, "--set", value)
    assert done.returncode
    assert complaint in done.stderr


@pytest.mark.slow
def test_the_service_monitor_finds_the_admin_service() -> None:
    objects = _render("--set", "serviceMonitor.enabled=true")
    monitor, service = objects["ServiceMonitor/mibridge"]["spec"], objects["Service/mibridge-admin"]
    assert monitor["selector"]["matchLabels"].items() <= service["metadata"]["labels"].items()
    assert monitor["endpoints"][0]["port"] == service["spec"]["ports"][0]["name"]


def test_the_compose_example_is_configured_rightly() -> None:
    run(MIBRIDGE, "check", "--config", DEPLOY / "compose/mibridge.yaml")
    run("promtool", "check", "config", DEPLOY / "compose/prometheus.yaml")
    services = yaml.safe_load((DEPLOY / "compose/compose.yaml").read_text())["services"]
    sources = [it.split(":")[0] for one in services.values() for it in one.get("volumes", [])]
    assert [it for it in sources if not (DEPLOY / "compose" / it).is_file()] == ["state"]


def _queries() -> list[str]:
    panels = json.loads((DEPLOY / "monitoring/dashboard.json").read_text())["panels"]
    return [target["expr"] for panel in panels for target in panel["targets"]]


def test_prometheus_accepts_the_rules_and_the_dashboard(tmp_path: Path) -> None:
    run("promtool", "check", "rules", DEPLOY / "monitoring/alerts.yaml")
    run("promtool", "test", "rules", DEPLOY / "monitoring/alerts_test.yaml")
    rules = [
        {"record": f"panel:{number}", "expr": query.replace("$__rate_interval", "5m")}
        for number, query in enumerate(_queries())
    ]
    (tmp_path / "panels.yaml").write_text(json.dumps({"groups": [{"name": "a", "rules": rules}]}))
    run("promtool", "check", "rules", tmp_path / "panels.yaml")


def test_every_metric_that_is_used_exists(tmp_path: Path) -> None:
    """On a replica whose API server is not there: it is alive, and not ready."""
    admin = free_port()
    env = [f"KUBERNETES_MASTER=http://127.0.0.1:{free_port()}", "NO_PROXY=127.0.0.1"]
    env += ["KUBERNETES_AUTH_TRYKUBECONFIG=false", "KUBERNETES_AUTH_TRYSERVICEACCOUNT=false"]
    command = lone_replica(tmp_path, admin)
    with background(tmp_path / "log", "env", *env, *command) as server:
        wait_for("its complaint", lambda: "API server cannot be reached" in server.output())
        scraped = http(admin, "/metrics")
    assert re.search(r"^mibridge_ready 0", scraped, re.M)

    [group] = yaml.safe_load((DEPLOY / "monitoring/alerts.yaml").read_text())["groups"]
    queries = " ".join(_queries() + [rule["expr"] for rule in group["rules"]])
    used = re.findall(r"\b((?:mibridge|jvm|process)_\w+)(?:\{(.*?)\})?", queries)
    assert len(used) > 20
    for name, matchers in used:
        series = " ".join(re.findall(rf"^{name}[{{ ].*", scraped, re.M))
        assert series, name
        for label, values in re.findall(r'(\w+)[=!]~?=?"([\w|]+)"', matchers):
            assert all(f'{label}="{it}"' in series for it in values.split("|")), name


def test_a_single_gateway_loads_nothing_of_kubernetes(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("JAVA_OPTS", f"-Xlog:class+load:file={tmp_path / 'classes'}:none:filesize=0")
    with serve(tmp_path, {"credentials": {}, "targets": {}}):
        pass
    loaded = (tmp_path / "classes").read_text()
    assert "io.mibridge.gateway.server.Gateway " in loaded
    assert not re.findall(r"^(?:io\.fabric8|com\.fasterxml)\S+", loaded, re.M)
