#!/usr/bin/env bash
# A throwaway PostgreSQL and RabbitMQ on free loopback ports, from Debian's or Ubuntu's packages.
set -euo pipefail

usage() {
  cat >&2 <<'USAGE'
usage: services.sh up                       start both, and print their URLs as shell exports
       services.sh down                     stop both, and delete their data
       services.sh start|stop store|broker  one of them; a stop is a crash, and keeps the data
SERVICES_DIR names the data folder, which sets one pair apart from another.
SERVICES_PREFIX names a conda environment with both servers, to use in place of the packages.
SERVICES_TLS names a folder with cert.pem and key.pem for 127.0.0.1. Both servers then take only TLS.
USAGE
  exit 2
}

dir=${SERVICES_DIR:-${TMPDIR:-/tmp}/riskpipeline-services-$(id -u)}
rabbitmq_server=/usr/lib/rabbitmq/bin/rabbitmq-server
postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
if [[ -n ${SERVICES_PREFIX:-} ]]; then
  rabbitmq_server=$SERVICES_PREFIX/lib/rabbitmq/sbin/rabbitmq-server
  postgres_bin=$SERVICES_PREFIX/bin
  PATH=$SERVICES_PREFIX/bin:$PATH
fi
tls=${SERVICES_TLS:-}
plugins=

fail() {
  echo "error: $*" >&2
  exit 1
}

# The marker keeps "down" from deleting a folder that this script did not make.
is_ours() { [[ -O $dir && -f $dir/.services ]]; }

prepare() {
  if ! is_ours; then
    mkdir -p "$dir"
    [[ -O $dir && -z $(ls -A "$dir") ]] || fail "$dir is in use for something else. Set SERVICES_DIR."
    chmod 711 "$dir"
    (umask 077 && od -An -N12 -tx1 /dev/urandom | tr -d ' \n' >"$dir/password")
    touch "$dir/.services"
  fi
  dir=$(cd "$dir" && pwd)
  cd "$dir"
}

# Chosen once per name, below the range of outgoing connections, so that a restart finds it free.
port() {
  while [[ ! -s $dir/$1.port ]]; do
    local number=$((20000 + RANDOM % 12000))
    if ! grep -qs ":$(printf %04X $number) " /proc/net/tcp /proc/net/tcp6 && ! grep -qsx $number "$dir"/*.port; then
      echo $number >"$dir/$1.port"
    fi
  done
  cat "$dir/$1.port"
}

# PostgreSQL refuses to run as root.
as_database_user() {
  if [[ $(id -u) == 0 ]]; then setpriv --reuid postgres --regid postgres --clear-groups "$@"; else "$@"; fi
}

pg_ctl() { as_database_user "$postgres_bin/pg_ctl" -D "$dir/store/data" -t 300 "$@" >/dev/null; }

store_runs() { [[ -f $dir/store/data/postmaster.pid ]] && pg_ctl status; }

start_store() {
  [[ -x $postgres_bin/initdb ]] || fail "PostgreSQL is not installed: apt-get install postgresql"
  if [[ ! -d store ]]; then
    mkdir -m 700 store
    cp password store/
    [[ -z $tls ]] || install -m 600 "$tls/cert.pem" "$tls/key.pem" store/
    [[ $(id -u) != 0 ]] || chown -R postgres store
    as_database_user "$postgres_bin/initdb" -D store/data -U riskpipeline --pwfile store/password -A scram-sha-256 -E UTF8 --no-locale --no-sync >/dev/null
    echo "CREATE DATABASE riskpipeline" | as_database_user "$postgres_bin/postgres" --single -F -c log_checkpoints=off -D store/data postgres >/dev/null
    printf '%s\n' "listen_addresses = '127.0.0.1'" "port = $(port store)" "unix_socket_directories = ''" "shared_memory_type = mmap" \
      "dynamic_shared_memory_type = mmap" >>store/data/postgresql.conf
    if [[ -n $tls ]]; then
      printf '%s\n' "ssl = on" "ssl_cert_file = '../cert.pem'" "ssl_key_file = '../key.pem'" >>store/data/postgresql.conf
      echo "hostssl all all 127.0.0.1/32 scram-sha-256" >store/data/pg_hba.conf
    fi
  fi
  store_runs || pg_ctl -l "$dir/store/log" start </dev/null || fail "PostgreSQL did not start: $(tail store/log)"
  echo "export RISKPIPELINE_STORE=postgres://riskpipeline:$(<password)@127.0.0.1:$(port store)/riskpipeline${tls:+?sslmode=verify-full}"
}

stop_store() { ! store_runs || pg_ctl -m immediate stop; }

# A process id can be reused, so the process must also be ours by its folder.
runs() { [[ -s $dir/$1.pid ]] && grep -qszxF "HOME=$dir/broker" "/proc/$(<"$dir/$1.pid")/environ"; }

end() {
  if runs "$1"; then
    kill -KILL "$(<"$dir/$1.pid")"
    while runs "$1"; do sleep 0.05; done
  fi
}

start_broker() {
  [[ -x $rabbitmq_server ]] || fail "RabbitMQ is not installed: apt-get install rabbitmq-server"
  if [[ ! -d broker ]]; then
    mkdir -m 700 broker
    echo "[$plugins]." >broker/plugins
    local listeners=("listeners.tcp.1 = 127.0.0.1:$(port broker)")
    [[ -z $tls ]] || listeners=("listeners.tcp = none" "listeners.ssl.1 = 127.0.0.1:$(port broker)" "ssl_options.verify = verify_none"
      "ssl_options.certfile = $tls/cert.pem" "ssl_options.keyfile = $tls/key.pem")
    printf '%s\n' "${listeners[@]}" "default_user = riskpipeline" "default_pass = p$(<password)" >broker/rabbitmq.conf
    [[ -z $plugins ]] || printf '%s\n' "management.tcp.ip = 127.0.0.1" "management.tcp.port = $(port management)" >>broker/rabbitmq.conf
  fi
  runs broker || launch_broker
  echo "export RISKPIPELINE_BROKER=amqp${tls:+s}://riskpipeline:p$(<password)@127.0.0.1:$(port broker)/"
  [[ ! -s management.port ]] || echo "# RabbitMQ management, with the same user: http://127.0.0.1:$(port management)"
}

launch_broker() (
  export HOME=$dir/broker ERL_EPMD_ADDRESS=127.0.0.1 ERL_AFLAGS='-kernel inet_dist_use_interface {127,0,0,1}'
  ERL_EPMD_PORT=$(port epmd) RABBITMQ_DIST_PORT=$(port distribution)
  export ERL_EPMD_PORT RABBITMQ_DIST_PORT RABBITMQ_NODENAME=riskpipeline@localhost RABBITMQ_LOGS=-
  export RABBITMQ_CONF_ENV_FILE=/dev/null RABBITMQ_CONFIG_FILE=$HOME/rabbitmq.conf RABBITMQ_ADVANCED_CONFIG_FILE=$HOME/advanced.config
  export RABBITMQ_ENABLED_PLUGINS_FILE=$HOME/plugins RABBITMQ_MNESIA_BASE=$HOME/data RABBITMQ_LOG_BASE=$HOME RABBITMQ_PID_FILE=$HOME/pid

  # Erlang's idle threads would otherwise spin on the cores that the workers need.
  export RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='+sbwt none +sbwtdcpu none +sbwtdio none'
  if ! runs epmd; then
    setsid epmd </dev/null >/dev/null 2>&1 &
    echo $! >epmd.pid
  fi

  # With this variable the start script becomes the server, in place of staying on as its parent.
  : >broker/log
  RUNNING_UNDER_SYSTEMD=true setsid "$rabbitmq_server" </dev/null >>broker/log 2>&1 &
  echo $! >broker.pid
  local deadline=$((SECONDS + 300))

  # The logger drops lines after a burst of warnings, as in a recovery. The banner is printed beside it.
  until grep -qE 'Server startup complete|completed with [0-9]+ plugins' broker/log; do
    { kill -0 $! 2>/dev/null && ((SECONDS < deadline)); } || fail "RabbitMQ did not start: $(tail -n 30 broker/log)"
    sleep 0.2
  done
)

stop_broker() { end broker; }

case "$*" in
  up)
    plugins=rabbitmq_management
    prepare
    start_store
    start_broker
    ;;
  down)
    if is_ours; then
      prepare
      stop_store
      stop_broker
      end epmd
      cd / && rm -rf "$dir"
    fi
    ;;
  "stop broker")
    prepare

    # A quorum queue that was declared a moment before RabbitMQ 3.10 is killed never answers again.
    sleep 1.5
    stop_broker
    ;;
  "start store" | "start broker" | "stop store")
    prepare
    "$1_$2"
    ;;
  *) usage ;;
esac
