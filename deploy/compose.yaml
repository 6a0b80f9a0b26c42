# Needs STORE_PASSWORD, BROKER_PASSWORD and EXPORTS in deploy/.env. See docs/operations.md.

x-worker: &worker
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    RISKPIPELINE_CONFIG: /etc/riskpipeline/riskpipeline.toml
    RISKPIPELINE_STORE: "postgres://riskpipeline:${STORE_PASSWORD:?set it in .env}@postgres/riskpipeline"
    RISKPIPELINE_BROKER: "amqp://riskpipeline:${BROKER_PASSWORD:?set it in .env}@rabbitmq/"
    RISKPIPELINE_WORKERS_HEALTH_URL: http://127.0.0.1:8081
  volumes:
    - ./riskpipeline.toml:/etc/riskpipeline/riskpipeline.toml:ro
  depends_on: [postgres, rabbitmq]
  restart: unless-stopped
  stop_grace_period: 30s
  healthcheck:
    # The image has no curl.
    test: [CMD, bash, -c, 'exec 3<>/dev/tcp/127.0.0.1/8081 && printf "GET /health/ready HTTP/1.0\r\n\r\n" >&3 && head -n 1 <&3 | grep -q " 200 "']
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
    image: rabbitmq:4.1-management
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
    command: [worker, ingest]
    volumes:
      - ./riskpipeline.toml:/etc/riskpipeline/riskpipeline.toml:ro
      - "${EXPORTS:?set it in .env to the folder of exports}:/srv/riskpipeline/exports:ro"

  compute:
    <<: *worker
    command: [worker, compute]

  reporting:
    <<: *worker
    command: [worker, reporting, --out, /var/lib/riskpipeline/reports]
    volumes:
      - ./riskpipeline.toml:/etc/riskpipeline/riskpipeline.toml:ro
      - reports:/var/lib/riskpipeline

volumes:
  store:
  broker:
  reports:
