# Tarama on PostgreSQL, behind Caddy for automatic HTTPS. docs/server.md has the steps.
name: tarama

x-service: &service
  restart: unless-stopped
  logging:
    driver: local # It rotates, so logs cannot fill the disk.

services:
  tarama:
    <<: *service
    build: .
    command: ["tarama", "serve", "--host", "0.0.0.0", "--workers", "${TARAMA_WORKERS:-2}"]
    environment:
      TARAMA_DATABASE_URL: postgresql://tarama@postgres/tarama
      # Apart from the address, so that any character may be in it.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      TARAMA_S3_BUCKET: ${TARAMA_S3_BUCKET:-}
      TARAMA_S3_ENDPOINT: ${TARAMA_S3_ENDPOINT:-}
      TARAMA_S3_REGION: ${TARAMA_S3_REGION:-}
      TARAMA_S3_ACCESS_KEY_ID: ${TARAMA_S3_ACCESS_KEY_ID:-}
      TARAMA_S3_SECRET_ACCESS_KEY: ${TARAMA_S3_SECRET_ACCESS_KEY:-}
      TARAMA_LOG_LEVEL: ${TARAMA_LOG_LEVEL:-}
      # Safe only because this service publishes no port, and Caddy replaces a caller's X-Forwarded headers.
      FORWARDED_ALLOW_IPS: "*"
    volumes:
      - data:/data
    networks: [front, back]
    depends_on:
      postgres:
        condition: service_healthy
    init: true
    stop_grace_period: 30s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  postgres:
    <<: *service
    image: postgres:18
    environment:
      POSTGRES_USER: tarama
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    networks: [back]
    shm_size: 256mb # Parallel queries over a city's scores need more than Docker's 64 MB.
    healthcheck:
      # Over TCP: while the image sets a new database up, it answers on its socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "tarama"]
      interval: 5s
      retries: 24

  caddy:
    <<: *service
    image: caddy:2
    environment:
      TARAMA_DOMAIN: ${TARAMA_DOMAIN:?Set TARAMA_DOMAIN in .env}
    ports: ["80:80", "443:443"]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data
    networks: [front]
    depends_on: [tarama]

networks:
  front:
  back:
    internal: true

volumes:
  data:
  postgres:
  caddy:
