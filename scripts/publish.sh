#!/usr/bin/env bash
# Builds riskpipeline so that it runs with no .NET installed, as one archive for each platform.
#
#   scripts/publish.sh [RUNTIME...]    default: win-x64 osx-arm64 osx-x64 linux-x64 linux-arm64
#
# The archives go in artifacts/publish, or in $PUBLISH_DIR.
set -euo pipefail
cd "$(dirname "$0")/.."

runtimes=("$@")
if [ ${#runtimes[@]} -eq 0 ]; then
    runtimes=(win-x64 osx-arm64 osx-x64 linux-x64 linux-arm64)
fi

version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)
mkdir -p "${PUBLISH_DIR:=artifacts/publish}"
target=$(cd "$PUBLISH_DIR" && pwd)

# The build has its own folder, so that it leaves bin and obj as they are.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for runtime in "${runtimes[@]}"; do
    name="riskpipeline-$version-$runtime"
    dotnet publish src/Host --configuration Release --runtime "$runtime" --self-contained --nologo --verbosity quiet \
        --artifacts-path "$work/build" --output "$work/$name" -p:DebugType=none -p:RunAnalyzers=false
    cp -R LICENSE README.md docs samples "$work/$name"

    if [[ $runtime == win-* ]]; then
        archive="$target/$name.zip"
        rm -f "$archive"
        if command -v zip >/dev/null; then
            (cd "$work" && zip -qr "$archive" "$name")
        else
            (cd "$work" && python3 -m zipfile -c "$archive" "$name")
        fi
    else
        archive="$target/$name.tar.gz"
        tar -czf "$archive" -C "$work" "$name"
    fi

    rm -rf "${work:?}/$name"
    echo "$archive"
done
