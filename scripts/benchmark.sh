#!/usr/bin/env bash
# Packs and installs the tool, starts throwaway servers, and prints every figure of docs/performance.md.
#   scripts/benchmark.sh [--count N] [--release PATH] [start release screening full storm serve cluster tenfold tenfold-full]
#   scripts/benchmark.sh methods
# PATH is the installed command of release 1.1.0, which the release part runs in turn with this build.
set -euo pipefail
cd "$(dirname "$0")/.."

benchmarks=benchmarks/bin/Release/net10.0/RiskPipeline.Benchmarks.dll
dotnet build benchmarks -c Release --disable-build-servers --nologo -v quiet
[[ ${1:-} != methods ]] || exec dotnet "$benchmarks" "$@"

scratch=$(mktemp -d)
chmod 711 "$scratch"
export SERVICES_DIR=$scratch/services
trap 'scripts/services.sh down; rm -rf "$scratch"' EXIT

dotnet pack src/Host --disable-build-servers --output "$scratch/package" --nologo -v quiet
dotnet tool install RiskPipeline --source "$scratch/package" --tool-path "$scratch/tool" >/dev/null

# The addresses go in flags, since as variables they would reach the embedded runs too.
servers=$(scripts/services.sh up)
dotnet "$benchmarks" --tool "$scratch/tool/riskpipeline" "$@" \
  --store "$(sed -n 's/^export RISKPIPELINE_STORE=//p' <<<"$servers")" \
  --broker "$(sed -n 's/^export RISKPIPELINE_BROKER=//p' <<<"$servers")"
