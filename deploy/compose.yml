# WORKSPACES=/srv/books docker compose -f deploy/compose.yml up --build --scale binarize=4
# Only the server is published, on loopback. Change the queue's password here and in processing-server.yml.
x-ocrd: &ocrd
  image: ocrd/saebin
  pull_policy: never  # the server builds it, and the workers share it
  restart: unless-stopped
  volumes:
    - ${WORKSPACES:?the folder with the workspaces}:/data
    - ./processing-server.yml:/etc/processing-server.yml:ro
    - logs:/var/log/ocrd  # the server hands out the logs that the workers write
  environment:
    OCRD_EXISTING_OUTPUT: OVERWRITE  # a job that a dead worker leaves is run again
    OCRD_NETWORK_LOGS_ROOT_DIR: /var/log/ocrd
  depends_on:
    rabbitmq: {condition: service_healthy}
    mongodb: {condition: service_started}

services:
  rabbitmq:
    image: rabbitmq:3.13-management  # the server lists the processors through the management API
    volumes:
      - ./rabbitmq.conf:/etc/rabbitmq/conf.d/20-ocrd.conf:ro
    environment: {RABBITMQ_DEFAULT_USER: ocrd, RABBITMQ_DEFAULT_PASS: ocrd}
    healthcheck: {test: rabbitmq-diagnostics -q check_port_connectivity, interval: 5s, retries: 24}
  mongodb:
    image: mongo:7
    volumes: [jobs:/data/db]
  server:
    <<: *ocrd
    build:
      context: ..
      args: [TORCH_INDEX, VCS_REF, BUILD_DATE]  # from the environment, where it has them
    command: ocrd network processing-server /etc/processing-server.yml -a server:8000
    ports: ["127.0.0.1:8000:8000"]
  binarize:
    <<: *ocrd
    command: ocrd-saebin-binarize worker --queue amqp://ocrd:ocrd@rabbitmq:5672 --database mongodb://mongodb:27017
  segment:
    <<: *ocrd
    command: ocrd-saebin-segment worker --queue amqp://ocrd:ocrd@rabbitmq:5672 --database mongodb://mongodb:27017

volumes:
  jobs:
  logs:
