# shellcheck shell=bash
# Source this file to put the programs that install.sh provides on the PATH.
LAB_CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/mibridge-lab
export PATH=$LAB_CACHE/bin:$LAB_CACHE/venv/bin:$PATH:/usr/sbin:/sbin
