#!/usr/bin/env bash
# Packs and installs the tool, starts throwaway servers, and prints every figure of docs/performance.md.
#   scripts/benchmark.sh [--count N] [start screening full next-night serve cluster tenfold tenfold-full]
#   scripts/benchmark.sh methods
set -euo pipefail
cd "$(dirname "$0")/.."

benchmarks=benchmarks/bin/Release/net10.0/RiskPipeline.Benchmarks.dll
dotnet build benchmarks -c Release --nologo -v quiet
[[ ${1:-} != methods ]] || exec dotnet "$benchmarks" "$@"

scratch=$(mktemp -d)
chmod 711 "$scratch"
export SERVICES_DIR=$scratch/services
trap 'scripts/services.sh down; rm -rf "$scratch"' EXIT

dotnet pack src/Host --output "$scratch/package" --nologo -v quiet
dotnet tool install RiskPipeline --source "$scratch/package" --tool-path "$scratch/tool" >/dev/null
dotnet build-server shutdown >/dev/null

# The addresses go in flags, since as variables they would reach the embedded runs too.
servers=$(scripts/services.sh up)
dotnet "$benchmarks" --tool "$scratch/tool/riskpipeline" "$@" \
  --store "$(sed -n 's/^export RISKPIPELINE_STORE=//p' <<<"$servers")" \
  --broker "$(sed -n 's/^export RISKPIPELINE_BROKER=//p' <<<"$servers")"
