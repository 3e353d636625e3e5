# The four services, for a Kafka and a PostgreSQL that exist. See docs/operations.md for the secrets they expect.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - results-service.yaml
  - sampler-service.yaml
  - estimator-service.yaml
  - loocv-worker.yaml
  - disruption-budgets.yaml
  - network-policies.yaml

patches:
  - path: every-service.yaml
    target: {kind: Deployment}
  - path: migrates.yaml
  - path: fetches-data-sets.yaml
    target: {kind: Deployment, name: loomap-(sampler-service|loocv-worker)}

labels:
  - pairs: {app.kubernetes.io/name: loomap}

images:
  - {name: loomap-results-service, newTag: 0.3.0}
  - {name: loomap-sampler-service, newTag: 0.3.0}
  - {name: loomap-estimator-service, newTag: 0.3.0}
  - {name: loomap-loocv-worker, newTag: 0.3.0}

configMapGenerator:
  # For all four services.
  - name: loomap
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      # The services create the topics. No more replicas of one service than this can share the work.
      - LOOMAP_TOPICS_PARTITIONS=12
      - LOOMAP_ACCESS_METRICS_TOKEN_FILE=/secrets/metrics/token
  - name: loomap-results
    literals:
      - QUARKUS_DATASOURCE_JDBC_URL=jdbc:postgresql://postgres:5432/loomap
  # For the three that compute.
  - name: loomap-work
    literals:
      - LOOMAP_WORK_THREADS=2
      - LOOMAP_WORK_GRACE=100s
