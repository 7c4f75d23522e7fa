#!/bin/bash
# Runs the gateway against a troubled fleet of simulated routers, on loopback.
#
#   soak.sh [--seconds 1800] [--devices 200] [--interval 10]
#
# Exits with 0 only if every value was right, and heap, threads and descriptors stayed flat.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")"
# shellcheck source=lab/env.sh
source ./env.sh

./install.sh quick
../mibridge --version
exec python -m harness.soak "$@"
