#!/bin/bash
# Measures the gateway beside snmp_exporter, Telegraf and snmptrapd: see docs/performance.md.
#
#   bench.sh [full|brief] [SCENARIO...]
#
# A brief run checks values and judges no time. Either fails only if a value is wrong or missing.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")"
# shellcheck source=lab/env.sh
source ./env.sh

extent=${1:-full}
shift || :
case $extent in
full) ./install.sh debian python telegraf snmp_exporter ;;
# Programs that run for seconds are quicker without the optimising compiler.
brief) ./install.sh debian python && export JDK_JAVA_OPTIONS=-XX:TieredStopAtLevel=1 ;;
*) echo "usage: bench.sh [full|brief] [SCENARIO...]" >&2 && exit 2 ;;
esac

built=benchmark/java/target/classes/io/mibridge/benchmark/Tools.class
if [[ ! -f $built || -n $(find benchmark/java/{pom.xml,src} ../*/src/main -newer $built) ]]; then
    rm -rf benchmark/java/target
    (cd .. && mvn -B -q -P 'benchmark,!lint' compile)
fi
../mibridge --version >/dev/null

# The simulator has a socket for each device.
ulimit -n "$(ulimit -Hn)"
# In a network of its own, no packet can leave and every datagram counted is the benchmark's.
exec unshare --map-root-user --net \
    sh -c 'ip link set lo up && exec python -m benchmark "$@"' - "$extent" "$@"
