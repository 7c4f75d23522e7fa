#!/bin/bash
# Lints the project's shell and Python. Needs "install.sh debian python".
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
# shellcheck source=lab/env.sh
source lab/env.sh

git ls-files -z --cached --others --exclude-standard mibridge .ci/run '*.sh' | xargs -0 shellcheck -x
cd lab
ruff check .
ruff format --check .
mypy .
