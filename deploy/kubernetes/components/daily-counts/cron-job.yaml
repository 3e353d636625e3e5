apiVersion: batch/v1
kind: CronJob
metadata:
  name: loomap-daily-counts
spec:
  schedule: "30 6 * * *"
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  failedJobsHistoryLimit: 3
  jobTemplate:
    spec:
      # A repeat changes nothing, so a failure is tried again.
      backoffLimit: 3
      activeDeadlineSeconds: 7200
      template:
        metadata:
          labels: {app.kubernetes.io/name: loomap, app.kubernetes.io/component: daily-counts}
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 10001
            runAsGroup: 10001
            fsGroup: 10001
            seccompProfile: {type: RuntimeDefault}
          containers:
            - name: counts
              image: loomap
              # END follows only if the export succeeded.
              command:
                - sh
                - -c
                - >-
                  { loomap fetch dhis2 $DHIS2 $REQUEST && echo END; } |
                  loomap counts - --end-mark END --study $STUDY --server $SERVER --wait
              envFrom:
                - configMapRef: {name: loomap-daily-counts}
              env:
                - {name: DHIS2_TOKEN_FILE, value: /secrets/dhis2-token}
                - {name: LOOMAP_TOKEN_FILE, value: /secrets/loomap-token}
                # Two JVMs share the limit.
                - {name: LOOMAP_JAVA_OPTS, value: -Xmx384m}
              resources:
                requests: {cpu: 250m, memory: 1Gi}
                limits: {memory: 1Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: tokens, mountPath: /secrets, readOnly: true}
          volumes:
            - name: tokens
              secret: {secretName: loomap-daily-counts}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: loomap-daily-counts
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: loomap, app.kubernetes.io/component: daily-counts}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: loomap, app.kubernetes.io/component: results-service}
      ports: [{port: 8080}]
    # DHIS2.
    - ports: [{port: 443}]
