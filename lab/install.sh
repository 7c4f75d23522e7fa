#!/bin/bash
# Installs the outside programs that the lab drives. Instant when they are already there.
#
#   install.sh [NAME...]    quick (the default), all, or any of:
#                           debian python gnmi_cli telegraf snmp_exporter gnmic
#                           promtool image_tools helm apiserver
#
# gnmic is installed only when named: not every Go module proxy serves it, so no check needs it.
#
# Debian packages go to the system. The rest goes to a cache outside the checkout: see env.sh.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=lab/env.sh
source "$here/env.sh"

QUICK=(debian python gnmi_cli promtool)
MORE=(telegraf snmp_exporter image_tools helm apiserver)
DEBIAN=(chromium chromium-driver frr frr-snmp iproute2 libyang2-tools openssl shellcheck smitools
    snmp snmpd snmptrapd util-linux)
# Only these plugins are compiled in, which leaves out most of Telegraf's dependencies.
TELEGRAF_TAGS=custom,inputs.gnmi,inputs.snmp,outputs.file,outputs.discard
TELEGRAF_TAGS+=,parsers.influx,serializers.influx,serializers.json

die() { echo "install: $*" >&2; exit 1; }

# once NAME VERSION COMMAND...: runs the command unless it has already installed this version.
once() {
    local stamp=$LAB_CACHE/$1.installed version=$2
    (
        flock 9
        [[ ! -f $stamp || $(<"$stamp") != "$version" ]] || exit 0
        echo "install: $1" >&2
        rm -f "$stamp"
        "${@:3}" >&2
        echo "$version" >"$stamp"
    ) 9>"$stamp.lock"
}

# go_tool NAME PACKAGE@VERSION [BUILD FLAGS...]
go_tool() {
    once "$1" "${*:2}" env GOBIN="$LAB_CACHE/bin" CGO_ENABLED=0 go install "${@:3}" "$2"
}

# debian PACKAGE...
debian() {
    local package missing=() root=()
    command -v dpkg-query >/dev/null || die "not a Debian system; install these: $*"
    for package in "$@"; do
        [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "install: ${missing[*]}" >&2
    ((EUID == 0)) || root=(sudo)
    "${root[@]}" apt-get -qq update >&2
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends "${missing[@]}" >&2
}

venv() {
    rm -rf "$LAB_CACHE/venv"
    hash -r
    python3 -m venv "$LAB_CACHE/venv"
    "$LAB_CACHE/venv/bin/pip" install -q --disable-pip-version-check -r "$here/requirements.txt"
}

provide() {
    local name
    for name in "$@"; do
        case $name in
        quick) provide "${QUICK[@]}" ;;
        all) provide "${QUICK[@]}" "${MORE[@]}" ;;
        debian) debian "${DEBIAN[@]}" ;;
        promtool) debian prometheus ;;
        image_tools) debian skopeo umoci ;;
        python) once python "$(<"$here/requirements.txt")" venv ;;
        # Later releases have replace directives, which go install refuses.
        gnmic) go_tool gnmic github.com/openconfig/gnmic@v0.36.2 ;;
        gnmi_cli) go_tool gnmi_cli github.com/openconfig/gnmi/cmd/gnmi_cli@v0.14.1 ;;
        telegraf) go_tool telegraf github.com/influxdata/telegraf/cmd/telegraf@v1.39.3 \
            -tags "$TELEGRAF_TAGS" ;;
        snmp_exporter) go_tool snmp_exporter github.com/prometheus/snmp_exporter@v0.30.1 ;;
        helm) go_tool helm helm.sh/helm/v3/cmd/helm@v3.22.1 ;;
        apiserver)
            debian etcd-server
            once apiserver "$(cat "$here"/apiserver/* | cksum)" \
                env CGO_ENABLED=0 go build -C "$here/apiserver" -o "$LAB_CACHE/bin/apiserver" .
            ;;
        *) die "unknown name '$name'; choose from: quick all ${QUICK[*]} ${MORE[*]} gnmic" ;;
        esac
    done
}

mkdir -p "$LAB_CACHE/bin"
provide "${@:-quick}"
