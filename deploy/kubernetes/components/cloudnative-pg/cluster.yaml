apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: loomap-postgres
spec:
  instances: 3
  imageName: ghcr.io/cloudnative-pg/postgresql:17.12-standard-trixie
  bootstrap:
    initdb: {database: loomap, owner: loomap, dataChecksums: true}
  postgresql:
    # Counts that were accepted must survive a failover.
    synchronous: {method: any, number: 1}
    parameters:
      shared_buffers: 256MB
  primaryUpdateMethod: switchover
  storage: {size: 20Gi}
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 1Gi}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: loomap-postgres
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: loomap-postgres}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: loomap, app.kubernetes.io/component: results-service}
      ports: [{port: 5432}]
    - from:
        - podSelector:
            matchLabels: {cnpg.io/cluster: loomap-postgres}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: cnpg-system}
      # 8000 is where an instance reports its state.
      ports: [{port: 5432}, {port: 8000}]
