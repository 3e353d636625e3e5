# Generated from deploy/prometheus/rules.yml by make-prometheus-rule beside it. Do not edit.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: loomap
spec:
  groups:
    - name: loomap-availability
      rules:
        - alert: LoomapDown
          expr: absent(up{job="loomap", service="results-service"} == 1)
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: No replica of results-service answers.
        - alert: LoomapReplicaDown
          expr: up{job="loomap"} == 0
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.service }} at {{ $labels.instance }} does not answer."
        - alert: LoomapKafkaUnreachable
          expr: count by (namespace) (loomap_consumer_lag != loomap_consumer_lag)
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: results-service cannot reach Kafka.
        - alert: LoomapDatabaseUnreachable
          expr: count by (namespace) (loomap_outbox_backlog != loomap_outbox_backlog)
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: results-service cannot reach PostgreSQL.
        - alert: LoomapDatabaseRefuses
          expr: |
            sum by (namespace, cause) (increase(loomap_database_failures_total{cause!~"unreachable|contention"}[5m])) > 0
          labels: {severity: critical}
          annotations:
            summary: "PostgreSQL refuses work until someone mends it: {{ $labels.cause }}."
        - alert: LoomapLoopFailing
          expr: max by (namespace, loop) (loomap_loop_failing) > 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "Every turn of the background loop {{ $labels.loop }} fails."
        - alert: LoomapTopicUnmended
          expr: max by (namespace) (loomap_topics_unmended) > 0
          labels: {severity: warning}
          annotations:
            summary: A lost topic has come back, and the services may not set its partitions and retention.
        - alert: LoomapHeapNearlyFull
          expr: jvm_gc_live_data_size_bytes{job="loomap"} / (jvm_gc_max_data_size_bytes{job="loomap"} > 0) > 0.85
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.service }} keeps {{ $value | humanizePercentage }} of its heap in use."
    - name: loomap-pipeline
      rules:
        - alert: LoomapNoConsumer
          expr: |
            max by (namespace, topic) (loomap_consumer_lag{topic="loomap.fits"}) > 0
              unless on (namespace) up{job="loomap", service="sampler-service"} == 1
            or max by (namespace, topic) (loomap_consumer_lag{topic="loomap.tiles"}) > 0
              unless on (namespace) up{job="loomap", service="estimator-service"} == 1
            or max by (namespace, topic) (loomap_consumer_lag{topic="loomap.refits"}) > 0
              unless on (namespace) up{job="loomap", service="loocv-worker"} == 1
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: "Work waits in {{ $labels.topic }}, and no replica of its service is up."
        - alert: LoomapStalled
          expr: |
            max by (namespace) (min_over_time(loomap_analyses_active[30m])) > 0
              unless sum by (namespace) (increase(loomap_draws_total[30m])) > 0
              unless sum by (namespace) (increase(loomap_tiles_estimated_total[30m])) > 0
              unless sum by (namespace) (increase(loomap_refits_total[30m])) > 0
              unless sum by (namespace) (increase(loomap_periods_tested_total[30m])) > 0
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: Analyses are open, but no draw, tile or refit has been finished for half an hour.
        - alert: LoomapOutboxStuck
          expr: max by (namespace) (loomap_outbox_backlog) > 0
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} messages wait to be sent to Kafka."
        - alert: LoomapDeadLetters
          expr: sum by (namespace, topic) (increase(loomap_dead_letters_total[1h])) > 0
          labels: {severity: warning}
          annotations:
            summary: "A record of {{ $labels.topic }} could not be handled in the last hour."
        - alert: LoomapAnalysisFailed
          expr: sum by (namespace) (increase(loomap_analyses_total{outcome="failed"}[1h])) > 0
          labels: {severity: warning}
          annotations:
            summary: An analysis failed in the last hour.
    - name: loomap-surveillance
      rules:
        - alert: LoomapResultsLate
          expr: |
            histogram_quantile(0.9, sum by (namespace, le) (rate(loomap_counts_latency_seconds_bucket[1h]))) > 600
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: More than one result in ten comes over ten minutes after its counts.
        - alert: LoomapCountsWaiting
          expr: |
            (
              max by (namespace) (loomap_counts_waiting) > 0
              or max by (namespace) (loomap_consumer_lag{topic="loomap.counts"}) > 0
            ) unless sum by (namespace) (increase(loomap_counts_latency_seconds_count[5m])) > 0
          for: 30m
          labels: {severity: warning}
          annotations:
            summary: Counts wait for their analysis to start, and none have led to a result for half an hour.
        - alert: LoomapCountsRejected
          expr: sum by (namespace) (increase(loomap_counts_events_total{source="kafka", outcome="rejected"}[1h])) > 0
          labels: {severity: warning}
          annotations:
            summary: Counts from the Kafka feed were rejected in the last hour.
        - alert: LoomapFeedSilent
          expr: max by (namespace, kind) (loomap_silences) > 0
          labels: {severity: warning}
          annotations:
            summary: A watched study's counts are overdue or far below the usual, so an outbreak could go unseen.
        - alert: LoomapWebhookFailing
          expr: |
            max by (namespace) (loomap_webhook_backlog) > 0
              or sum by (namespace) (increase(loomap_webhook_deliveries_total{outcome="failed"}[6h])) > 0
          for: 15m
          labels: {severity: critical}
          annotations:
            summary: Disease alerts are not reaching a webhook.
        - alert: LoomapUnconverged
          expr: sum by (namespace) (increase(loomap_analyses_unconverged_total[6h])) > 0
          labels: {severity: warning}
          annotations:
            summary: An analysis of the last six hours did not converge, so its p-values may be wrong.
        - alert: LoomapUnreliableAreas
          expr: sum by (namespace) (increase(loomap_areas_total{method="unreliable"}[6h])) > 0
          labels: {severity: info}
          annotations:
            summary: In the last six hours, areas that needed a refit got none, or one that failed its own checks.
