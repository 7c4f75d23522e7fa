#!/usr/bin/env bash
# Runs Jazzer on one fuzz target: a test class NAME with a static fuzzerTestOneInput.
#
#   lab/fuzz.sh NAME SECONDS [SEED_DIR | JAZZER_OPTION]...
#
# Seeds in src/test/resources/fuzz/NAME/ and the dictionary fuzz/NAME.dict are used if they exist.
# The corpus and any finding go to MODULE/target/fuzz/NAME/. Exits with 0 only if nothing is found.
# Set FUZZ_CLASSPATH to skip the Maven build.
set -euo pipefail

jazzer_version=0.30.0
if (($# < 2)); then
  echo "usage: $0 NAME SECONDS [SEED_DIR | JAZZER_OPTION]..." >&2
  exit 2
fi
name=$1 seconds=$2
shift 2

root=$(cd "$(dirname "$0")/.." && pwd)
source_file=$(find "$root"/*/src/test/java -name "$name.java" -print -quit)
if [[ -z $source_file ]]; then
  echo "there is no test class $name; the fuzz targets are:" >&2
  grep -rl 'void fuzzerTestOneInput' "$root"/*/src/test/java | xargs -rn1 basename -s .java >&2
  exit 2
fi
module=${source_file%%/src/test/java/*}
class=${source_file#*/src/test/java/}
class=${class%.java}
work=$module/target/fuzz/$name
mkdir -p "$work/corpus"

jazzer=$HOME/.m2/repository/com/code-intelligence/jazzer/$jazzer_version/jazzer-$jazzer_version.jar
if [[ ! -f $jazzer ]]; then
  mvn -q -B dependency:copy -N -f "$root/pom.xml" -DoutputDirectory="$work" \
    -Dartifact="com.code-intelligence:jazzer:$jazzer_version"
  jazzer=$work/jazzer-$jazzer_version.jar
fi

classpath=${FUZZ_CLASSPATH:-}
if [[ -z $classpath ]]; then
  mvn -q -B -f "$root/pom.xml" -pl "$(basename "$module")" -am test-compile \
    dependency:build-classpath -Dmdep.outputFile=target/fuzz-classpath
  classpath=$module/target/test-classes:$module/target/classes:$(<"$module/target/fuzz-classpath")
fi

resources=$module/src/test/resources/fuzz
extra=()
[[ -d $resources/$name ]] && extra+=("$resources/$name")
[[ -f $resources/$name.dict ]] && extra+=("-dict=$resources/$name.dict")

exec nice -n 19 java -Xmx512m -XX:+UseSerialGC -cp "$jazzer:$classpath" \
  com.code_intelligence.jazzer.Jazzer --target_class="${class//\//.}" \
  --instrumentation_includes='io.mibridge.**' --reproducer_path="$work" \
  -artifact_prefix="$work/" -max_total_time="$seconds" -timeout=30 -print_final_stats=1 \
  "$work/corpus" "${extra[@]}" "$@"
