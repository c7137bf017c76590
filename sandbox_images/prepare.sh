#!/bin/sh
# Builds one part of the toolchain into FOLDER, for the Docker image and for the local back end alike:
#     prepare.sh FOLDER supervisor VERSION
#     prepare.sh FOLDER FLAGS STANDARD     a precompiled header; FLAGS names a file in flags/
# Each part appears by a rename, so a build that is cut short is never used.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
cd "$1"
if [ "$2" = supervisor ]; then
    g++ -O1 -shared -fPIC -Wl,--as-needed "$here/supervisor/jvm_preload.cpp" -o partial
    mv partial jvm_preload.so
    g++ -std=c++17 -O1 -pthread "$here/supervisor/main.cpp" -o partial
    mv partial "supervisor-$3"
    exit
fi
if [ "$2" = testlib ]; then header=testlib.h; else header=bits/stdc++.h; fi
mkdir -p "$2-$3.partial/bits"
echo "#include <$header>" > "$2-$3.partial/all.h"
g++ "-std=c++$3" "@$here/flags/$2" -I include -x c++-header "$2-$3.partial/all.h" -o "$2-$3.partial/$header.gch"
# g++ takes the precompiled header only once, and then looks for the header's text in the same folder.
printf '#pragma GCC system_header\n#include_next <%s>\n' "$header" > "$2-$3.partial/$header"
mv "$2-$3.partial" "$2-$3"
