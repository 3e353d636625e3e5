# Lets results-service reach a mail server. The other settings of email go in the ConfigMap loomap-results.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

patches:
  - target: {kind: NetworkPolicy, name: loomap-results}
    patch: |
      - op: add
        path: /spec/egress/-
        value:
          ports: [{port: 25}, {port: 465}, {port: 587}]
