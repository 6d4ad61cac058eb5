# One bot and two workers over Redis and PostgreSQL. Put the tokens and POSTGRES_PASSWORD in .env.
x-tutor: &tutor
  build: .
  env_file: .env
  environment:
    REDIS_URL: redis://redis:6379
    DATABASE_URL: postgres://tutor:${POSTGRES_PASSWORD:?set it in .env, in letters and digits}@postgres/tutor
    SLACK_HOST: 0.0.0.0
  depends_on:
    redis:
      condition: service_healthy
    postgres:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 50s

services:
  bot:
    <<: *tutor
    command: bot
    # For Slack over HTTP, behind a proxy on this host.
    ports: ["127.0.0.1:3000:3000"]
  worker:
    <<: *tutor
    command: worker
    deploy:
      replicas: 2
  redis:
    image: redis:7
    # The database is the truth, so Redis need keep nothing.
    command: [redis-server, --maxmemory-policy, noeviction, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
    restart: unless-stopped
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: tutor
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["marks:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, tutor]
      interval: 2s
    restart: unless-stopped

volumes:
  marks:
