# docs/operation.md says how to start this.
name: samkjor

x-samkjor: &samkjor
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  env_file: .env
  # These come before env_file, so each must be only a default.
  environment:
    DATABASE_URL: ${DATABASE_URL:-postgres://samkjor:${POSTGRES_PASSWORD}@postgres/samkjor}
    OSRM_URL: ${OSRM_URL-http://osrm:5000}
    OSRM_FOOT_URL: ${OSRM_FOOT_URL-http://osrm-foot:5000}
    OSRM_MAX_TABLE_SIZE: ${OSRM_MAX_TABLE_SIZE:-1000}
    SAMKJOR_MAP: ${SAMKJOR_MAP-/map/region.osm.pbf}
  volumes:
    - ./map:/map:ro
    - prepared-maps:/data
  depends_on:
    postgres:
      condition: service_healthy
  healthcheck:
    test: ['CMD', 'node', '-e', 'fetch("http://127.0.0.1:4000/readyz").then((reply) => process.exit(reply.ok ? 0 : 1))']
    interval: 10s
    # The first start prepares the map.
    start_period: 10m

x-osrm: &osrm
  image: &osrm-image ghcr.io/project-osrm/osrm-backend:v6.0.0
  restart: unless-stopped
  volumes:
    - ./map:/map
  # Its log of requests would hold addresses.
  environment:
    DISABLE_ACCESS_LOGGING: '1'

services:
  api:
    <<: *samkjor
    command: ['serve', '--api-only', '--port', '4000']
    ports:
      - '127.0.0.1:${PORT:-4000}:4000'

  worker:
    <<: *samkjor
    command: ['worker', '--port', '4000']

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    # Failed statements and their details would put addresses in the log.
    command: ['postgres', '-c', 'log_min_error_statement=panic', '-c', 'log_error_verbosity=terse']
    environment:
      POSTGRES_USER: samkjor
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ['CMD', 'pg_isready', '--host', '127.0.0.1', '--username', 'samkjor']
      interval: 5s

  osrm:
    <<: *osrm
    command:
      ['osrm-routed', '--algorithm', 'ch', '--max-table-size', '${OSRM_MAX_TABLE_SIZE:-1000}', '/map/region.osrm']

  osrm-foot:
    <<: *osrm
    command: ['osrm-routed', '--algorithm', 'ch', '--max-table-size', '${OSRM_MAX_TABLE_SIZE:-1000}', '/map/foot.osrm']

  prepare-map:
    image: *osrm-image
    profiles: ['prepare']
    environment:
      FERRY_WAIT_MINUTES: ${FERRY_WAIT_MINUTES:-10}
    volumes:
      - ./map:/map
      - ./osrm/profile.lua:/opt/samkjor.lua:ro
      - ./osrm/prepare.sh:/opt/prepare.sh:ro
    command: ['sh', '/opt/prepare.sh']

volumes:
  postgres:
  prepared-maps:
