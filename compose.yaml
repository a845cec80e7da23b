# Production: PostgreSQL, the app and a worker. The settings come from .env; see docs/containers.md.
x-tandem: &tandem
  build: .
  env_file: .env
  environment:
    DATABASE_URL: postgres://tandem:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@database/tandem
    STRIPE_SECRET_KEY: ${STRIPE_SECRET_KEY:?Set STRIPE_SECRET_KEY in .env}
    HOST: 0.0.0.0
    PORT: 3000
    TANDEM_WORKER_METRICS_PORT: 9464
  depends_on:
    database:
      condition: service_healthy
  init: true
  read_only: true
  restart: unless-stopped
  # Tandem takes up to 30 s to finish the work in hand.
  stop_grace_period: 40s

services:
  app:
    <<: *tandem
    command: start --no-worker
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      start_period: 30s

  worker:
    <<: *tandem
    command: worker
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      start_period: 30s

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: tandem
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tandem]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  database:
