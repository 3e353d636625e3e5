# loomap on one machine: docker compose up --build [--scale loocv-worker=4]. See docs/operations.md.

x-container: &container
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: {max-size: 20m, max-file: "5"}

x-health: &health
  interval: 10s
  timeout: 5s
  retries: 3
  start_period: 180s

x-service: &service
  <<: *container
  pull_policy: never
  user: "10001:10001"
  read_only: true
  command:
    - java
    - --enable-native-access=ALL-UNNAMED
    - -XX:MaxRAMPercentage=65
    - -XX:+UseG1GC
    - -XX:G1HeapRegionSize=4m
    - -jar
    - /app/quarkus-run.jar
  healthcheck:
    <<: *health
    test: [CMD, is-ready]
  # LOOMAP_WORK_GRACE, and time to leave the consumer group.
  stop_grace_period: 35s
  depends_on:
    secrets: {condition: service_completed_successfully}
    kafka: {condition: service_healthy}

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  QUARKUS_CONFIG_LOCATIONS: /secrets/kafka/service.properties
  # The most replicas of one service that can share the work.
  LOOMAP_TOPICS_PARTITIONS: "12"
  LOOMAP_ACCESS_METRICS_TOKEN_FILE: /secrets/metrics/token

x-work-settings: &work-settings
  <<: *settings
  LOOMAP_WORK_THREADS: "2"
  LOOMAP_WORK_GRACE: 20s

x-fitter: &fitter
  <<: *service
  environment:
    <<: *work-settings
    LOOMAP_WORK_RESULTS_URL: http://results-service:8080
    LOOMAP_ACCESS_SERVICE_TOKEN_FILE: /secrets/service/token
  # /tmp is a volume because Kafka's codecs unpack native code there, which Docker's tmpfs forbids to run.
  volumes:
    - /tmp
    - kafka-secret:/secrets/kafka:ro
    - metrics-secret:/secrets/metrics:ro
    - service-secret:/secrets/service:ro

services:
  # Runs to its end before the others start. On the first start it makes the passwords and tokens.
  secrets:
    <<: *container
    image: loomap-secrets:0.3.0
    pull_policy: never
    build: {context: ., target: secrets}
    user: "10001:10001"
    restart: "no"
    read_only: true
    network_mode: none
    volumes:
      - database-secret:/secrets/database
      - grafana-secret:/secrets/grafana
      - kafka-secret:/secrets/kafka
      - metrics-secret:/secrets/metrics
      - service-secret:/secrets/service
      - users-secret:/secrets/users

  kafka:
    <<: *container
    image: apache/kafka:4.1.2
    user: appuser
    mem_limit: 2g
    stop_grace_period: 60s
    environment:
      CLUSTER_ID: bG9vbWFwLWNvbXBvc2UtMQ
      KAFKA_HEAP_OPTS: -Xms256m -Xmx768m
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: SERVICES://0.0.0.0:19092,HOST://0.0.0.0:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:${KAFKA_PORT:-9092}
      # On Linux every user of the host can also reach the container's own address, so both ports need the password.
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:SASL_PLAINTEXT,HOST:${KAFKA_PORT_PROTOCOL:-SASL_PLAINTEXT},CONTROLLER:PLAINTEXT
      KAFKA_SASL_ENABLED_MECHANISMS: PLAIN
      KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL: PLAIN
      KAFKA_OPTS: -Djava.security.auth.login.config=/secrets/kafka/broker.jaas
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # A large fit writes gigabytes within the default five minutes.
      KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS: "10000"
    ports: ["127.0.0.1:${KAFKA_PORT:-9092}:9092"]
    volumes:
      - kafka:/var/lib/kafka/data
      - kafka-secret:/secrets/kafka:ro
    healthcheck:
      <<: *health
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/19092"]
    depends_on:
      secrets: {condition: service_completed_successfully}

  postgres:
    <<: *container
    image: postgres:17.12
    user: postgres
    mem_limit: 1g
    shm_size: 256m
    stop_grace_period: 60s
    environment:
      POSTGRES_DB: loomap
      POSTGRES_USER: loomap
      POSTGRES_PASSWORD_FILE: /secrets/database/password
    volumes:
      - postgres:/var/lib/postgresql/data
      - database-secret:/secrets/database:ro
    healthcheck:
      <<: *health
      # Over TCP, since the server that sets up a new volume answers on the socket file.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=loomap]
    depends_on:
      secrets: {condition: service_completed_successfully}

  results-service:
    <<: *service
    image: loomap-results-service:0.3.0
    build: {context: ., args: {SERVICE: results-service}}
    mem_limit: 2g
    healthcheck:
      <<: *health
      test: [CMD, is-ready]
      # Migrations get an hour.
      start_period: 65m
    environment:
      <<: *settings
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/loomap
      QUARKUS_DATASOURCE_USERNAME: loomap
      QUARKUS_CONFIG_LOCATIONS: /secrets/database/password.properties,/secrets/kafka/service.properties
      LOOMAP_ACCESS_TOKENS_FILE: /secrets/users/tokens
      LOOMAP_ACCESS_SERVICE_TOKEN_FILE: /secrets/service/token
    ports: ["127.0.0.1:${LOOMAP_PORT:-8080}:8080"]
    volumes:
      - /tmp
      - database-secret:/secrets/database:ro
      - kafka-secret:/secrets/kafka:ro
      - metrics-secret:/secrets/metrics:ro
      - service-secret:/secrets/service:ro
      - users-secret:/secrets/users:ro
    depends_on:
      secrets: {condition: service_completed_successfully}
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  sampler-service:
    <<: *fitter
    image: loomap-sampler-service:0.3.0
    build: {context: ., args: {SERVICE: sampler-service}}
    mem_limit: 3g

  estimator-service:
    <<: *service
    image: loomap-estimator-service:0.3.0
    build: {context: ., args: {SERVICE: estimator-service}}
    mem_limit: 768m
    environment: *work-settings
    volumes:
      - /tmp
      - kafka-secret:/secrets/kafka:ro
      - metrics-secret:/secrets/metrics:ro

  loocv-worker:
    <<: *fitter
    image: loomap-loocv-worker:0.3.0
    build: {context: ., args: {SERVICE: loocv-worker}}
    mem_limit: 1536m

  prometheus:
    <<: *container
    image: prom/prometheus:v3.13.5
    user: nobody
    mem_limit: 512m
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=90d
      - --storage.tsdb.retention.size=2GB
    ports: ["127.0.0.1:${PROMETHEUS_PORT:-9090}:9090"]
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro,z
      - prometheus:/prometheus
      - metrics-secret:/secrets/metrics:ro
    healthcheck:
      <<: *health
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
    depends_on:
      secrets: {condition: service_completed_successfully}

  grafana:
    <<: *container
    image: grafana/grafana:12.4.3
    user: "472"
    mem_limit: 1g
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /secrets/grafana/password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/loomap.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    ports: ["127.0.0.1:${GRAFANA_PORT:-3000}:3000"]
    volumes:
      - ./deploy/grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro,z
      - ./deploy/grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro,z
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro,z
      - grafana:/var/lib/grafana
      - grafana-secret:/secrets/grafana:ro
    healthcheck:
      <<: *health
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
    depends_on:
      secrets: {condition: service_completed_successfully}
      prometheus: {condition: service_started}

volumes:
  kafka:
  postgres:
  prometheus:
  grafana:
  database-secret:
  grafana-secret:
  kafka-secret:
  metrics-secret:
  service-secret:
  users-secret:
