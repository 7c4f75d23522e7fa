#!/bin/bash
# Checks the packaged gateway against programs that we did not write.
#
#   run.sh [quick|all] [PYTEST ARGUMENTS...]
#
# pytest runs on the lab's manager node, so no check can reach the host's network, and all that
# the checks start ends with the lab.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")"
# shellcheck source=lab/env.sh
source ./env.sh

extent=${1:-quick}
shift || :
case $extent in
quick) selection=(-m 'not slow') && ./install.sh quick ;;
all)
    selection=()
    ./install.sh quick telegraf image_tools helm apiserver
    export LAB_IMAGE=$PWD/../target/image
    ./image.sh "$LAB_IMAGE"
    ;;
*) echo "usage: run.sh [quick|all] [PYTEST ARGUMENTS...]" >&2 && exit 2 ;;
esac

# Builds the jar if need be, which takes the network that the lab lacks.
../mibridge --version

LAB_DIR=$(mktemp -d)
export LAB_DIR LAB_EXTENT=$extent
trap './routers.sh down' EXIT
# Port 162 is snmptrapd, which witnesses each trap. The others are gateways: see harness/gateway.py.
# Port 1164 gets every kind, told apart by its credentials: see checks/test_traps.py.
LAB_TRAPS='v2c v2c:1162 v3:1163 v1:1164:v1 v2c:1164:v2c inform:1164:inform v3:1164 v3inform:1164' \
    LAB_INFORM_ENGINE=0x80007ed904676174657761 ./routers.sh up
./routers.sh exec mgr pytest "${selection[@]}" "$@"
