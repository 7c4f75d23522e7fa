#!/bin/bash
# Builds the image with Jib on a local base, and unpacks it: image.sh FOLDER gives FOLDER/bundle.
# The base is a jlink runtime with this machine's libraries, so no registry is needed.
# Needs "install.sh image_tools", and root to keep the files' owners.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
out=$(realpath -m "${1:?usage: image.sh FOLDER}")
# What a JRE has, less the desktop.
MODULES=java.base,java.logging,java.management,java.naming,java.net.http,java.sql,java.xml
MODULES+=,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.unsupported

"$root/mibridge" --version
mkdir -p "$out"
cd "$out"
rm -rf layout base base.tar bundle

umoci init --layout layout
umoci new --image layout:base
umoci unpack --image layout:base base
jlink --add-modules "$MODULES" --output base/rootfs/opt/java
ldd base/rootfs/opt/java/bin/java base/rootfs/opt/java/lib/{lib{net,nio,zip}.so,server/libjvm.so} |
    grep -oP '\s\K/(usr/)?lib\S+' | sort -u | xargs cp --parents --dereference -t base/rootfs
# Netty's native transport asks for these by their old names.
ldconfig -p | grep -oP '=> \K\S+/lib(dl|rt|pthread)\.so\.\d$' | xargs cp --parents -L -t base/rootfs
mkdir -m 1777 base/rootfs/tmp
umoci repack --image layout:base base
umoci config --image layout:base --config.env PATH=/opt/java/bin
skopeo copy -q oci:layout:base docker-archive:base.tar:base:local

mvn -B -q -f "$root/deploy/image" compile jib:buildTar \
    -Dimage.base="tar://$out/base.tar" -Djib.outputPaths.tar="$out/mibridge.tar"
skopeo copy -q oci-archive:mibridge.tar oci:layout:mibridge
umoci unpack --image layout:mibridge bundle
