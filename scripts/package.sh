#!/bin/sh
# For `make deb`: packs BUILD/deb/root. Usage: package.sh BUILD VERSION MAINTAINER
set -eu
umask 022
version=$2
maintainer=$3
source=$PWD
cd "$1/deb"

strip root/usr/bin/dal
find root/usr/share/man -type f -exec gzip -9n {} +
mv root/usr/share/zsh/site-functions root/usr/share/zsh/vendor-completions

find "$source" -maxdepth 1 -name 'LICENSE*' -exec cat {} + |
    cat "$source/scripts/copyright" - >root/usr/share/doc/dal/copyright
gzip -9n >root/usr/share/doc/dal/changelog.gz <<CHANGELOG
dal ($version) unstable; urgency=medium

  * Release $version.

 -- $maintainer  $(date -R -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")
CHANGELOG

# dpkg-shlibdeps finds the libraries' packages, but only beside a debian/control.
mkdir debian root/DEBIAN
touch debian/control
depends=$(dpkg-shlibdeps -O root/usr/bin/dal)

cat >root/DEBIAN/control <<CONTROL
Package: dal
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $(du -sk root/usr | cut -f1)
Depends: ${depends#*=}
Section: math
Priority: optional
Description: computer algebra for polynomial differential equations
 A REPL and small language for differential elimination: Ritt reduction,
 characteristic sets, Rosenfeld-Groebner and differential Groebner bases.
CONTROL
dpkg-deb --root-owner-group --build root ..
