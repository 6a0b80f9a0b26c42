# Needs STORE_PASSWORD, BROKER_PASSWORD, RUN_TOKEN and EXPORTS in deploy/.env. See docs/operations.md.

x-environment: &environment
  RISKPIPELINE_CONFIG: /etc/riskpipeline/riskpipeline.toml
  RISKPIPELINE_STORE: "postgres://riskpipeline:${STORE_PASSWORD:?set it in .env}@postgres/riskpipeline"
  RISKPIPELINE_BROKER: "amqp://riskpipeline:${BROKER_PASSWORD:?set it in .env}@rabbitmq/"
  RISKPIPELINE_WORKERS_HEALTH_URL: http://127.0.0.1:8081
  HEALTH_PORT: "8081"

x-worker: &worker
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment: *environment
  # A terrain worker opens the grids at the path where the ingest worker found or fetched them.
  volumes:
    - ./riskpipeline.toml:/etc/riskpipeline/riskpipeline.toml:ro
    - "${EXPORTS:?set it in .env to the folder of exports}:/srv/riskpipeline/exports:ro"
    - reports:/var/lib/riskpipeline
    - tiles:/var/cache/riskpipeline
  depends_on: [postgres, rabbitmq]
  restart: unless-stopped
  stop_grace_period: 30s
  healthcheck:
    # The image has no curl.
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/$$HEALTH_PORT && printf 'GET /health/ready HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200 '
    interval: 15s
    start_period: 60s

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: riskpipeline
      POSTGRES_PASSWORD: "${STORE_PASSWORD:?set it in .env}"
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["store:/var/lib/postgresql/data"]
    shm_size: 256m
    restart: unless-stopped

  rabbitmq:
    image: rabbitmq:4.2-management
    # The data folder is named after the host.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: riskpipeline
      RABBITMQ_DEFAULT_PASS: "${BROKER_PASSWORD:?set it in .env}"
    ports: ["127.0.0.1:5672:5672", "127.0.0.1:15672:15672"]
    volumes: ["broker:/var/lib/rabbitmq"]
    restart: unless-stopped

  ingest:
    <<: *worker
    command: [worker, ingest, --out, /var/lib/riskpipeline/reports]

  terrain:
    <<: *worker
    command: [worker, terrain]

  compute:
    <<: *worker
    command: [worker, compute]

  reporting:
    <<: *worker
    command: [worker, reporting, --out, /var/lib/riskpipeline/reports]

  serve:
    <<: *worker
    command: [serve, --urls, "http://0.0.0.0:5080"]
    environment:
      <<: *environment
      HEALTH_PORT: "5080"
      RISKPIPELINE_SERVE_RUN_TOKENS: "${RUN_TOKEN:?set it in .env}"
    ports: ["127.0.0.1:5080:5080"]

volumes:
  store:
  broker:
  reports:
  tiles:
