#!/usr/bin/env bash
# Builds in Release and runs every test project, or those named: scripts/test.sh Storage Cluster
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
holds_services=
as_root=()
[[ $(id -u) == 0 ]] || as_root=(sudo)

allow_services() {
  [[ -z $holds_services ]] || "${as_root[@]}" rm -f /usr/sbin/policy-rc.d
  holds_services=
}

# The tests stop their own servers, unless they are interrupted.
clean_up() {
  allow_services
  for folder in "$scratch"/riskpipeline-services-*/; do
    SERVICES_DIR=${folder%/} scripts/services.sh down || true
  done
  rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 130' INT TERM

missing_packages() {
  if [[ ${TEST_SERVERS:-} == local || (-z ${DOCKER_HOST:-} && ! -w /var/run/docker.sock) ]]; then
    compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || echo postgresql
    [[ -x /usr/lib/rabbitmq/bin/rabbitmq-server ]] || echo rabbitmq-server
  fi
  command -v chromium chromium-browser google-chrome >/dev/null || echo chromium
  command -v ogrinfo >/dev/null || echo gdal-bin
  command -v cs2cs >/dev/null || echo proj-bin
}

# The packages would start their servers now and at every boot, RabbitMQ on all addresses.
install_packages() {
  command -v apt-get >/dev/null && "${as_root[@]}" apt-get update -qq || return 1
  if [[ ! -e /usr/sbin/policy-rc.d ]]; then
    holds_services=yes
    printf '#!/bin/sh\nexit 101\n' | "${as_root[@]}" install -m 755 /dev/stdin /usr/sbin/policy-rc.d || return 1
  fi
  local status=0 units=()
  [[ " $* " != *" postgresql "* ]] || units+=(postgresql.service)
  [[ " $* " != *" rabbitmq-server "* ]] || units+=(rabbitmq-server.service)
  [[ " $* " != *" rabbitmq-server "* ]] || command -v epmd >/dev/null || units+=(epmd.socket epmd.service)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null || status=1
  allow_services
  if ((${#units[@]})) && command -v systemctl >/dev/null; then
    "${as_root[@]}" systemctl disable "${units[@]}" || status=1
    [[ ! -d /run/systemd/system ]] || "${as_root[@]}" systemctl stop "${units[@]}" || status=1
  fi
  return $status
}

missing=$(missing_packages | xargs)
if [[ -n $missing ]]; then
  echo "Installing $missing"
  # shellcheck disable=SC2086
  install_packages $missing || echo "warning: could not install $missing. Tests that need them are skipped, or fail where CI=true." >&2
fi

projects=()
for name in "$@"; do projects+=("tests/$name.Tests"); done
if ((${#projects[@]})); then
  for project in "${projects[@]}"; do dotnet build "$project" -c Release --nologo -v quiet; done
else
  projects=(tests/*.Tests)
  dotnet build RiskPipeline.slnx -c Release --nologo -v quiet
fi

# PostgreSQL runs as another user, who must be able to pass through.
chmod 711 "$scratch"
passed=0 failed=0 skipped=0
summary='Total: ([0-9]+), Errors: ([0-9]+), Failed: ([0-9]+), Skipped: ([0-9]+), Not Run: ([0-9]+)'
run_tests() {
  local name=${1#tests/} status=0
  TMPDIR=$scratch dotnet "$1/bin/Release/net10.0/RiskPipeline.$name.dll" -noLogo -noColor 2>&1 | tee "$scratch/$name.log" || status=$?
  echo "$status" >"$scratch/$name.status"
}

# The cluster tests run one at a time and mostly wait, so the others run beside them.
for project in "${projects[@]}"; do
  if [[ $project == tests/Cluster.Tests ]]; then run_tests "$project" & fi
done
for project in "${projects[@]}"; do
  [[ $project == tests/Cluster.Tests ]] || run_tests "$project"
done
wait

for project in "${projects[@]}"; do
  status=$(<"$scratch/${project#tests/}.status") failed_before=$failed
  if [[ $(grep 'Total: ' "$scratch/${project#tests/}.log" | tail -n 1) =~ $summary ]]; then
    read -r total errors failures skips not_run <<<"${BASH_REMATCH[*]:1}"
    passed=$((passed + total - failures - skips - not_run)) failed=$((failed + failures + errors)) skipped=$((skipped + skips))
  fi

  # A project that crashes reports no failure of its own.
  ((status == 0 || failed > failed_before)) || failed=$((failed + 1))
done

echo "$passed passed, $failed failed, $skipped skipped"
[[ ${CI:-} != true ]] || ((skipped == 0)) || { echo "No test may be skipped in CI." >&2; exit 1; }
((failed == 0 && passed > 0))
