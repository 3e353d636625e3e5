# promtool test rules deploy/prometheus/rules-test.yml
# Each case asks for everything that fires, so it also shows that no other alert does.
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - name: a busy system is quiet, with workers that start from zero and counters that restart
    interval: 1m
    input_series:
      - &results {series: 'up{job="loomap", service="results-service"}', values: 1x500}
      - {series: 'up{job="loomap", service="loocv-worker"}', values: _x3 0 0 1x60}
      - {series: 'loomap_consumer_lag{topic="loomap.refits"}', values: 12x60}
      - {series: 'loomap_consumer_lag{topic="loomap.tiles"}', values: 0x60}
      - {series: 'loomap_database_failures_total{cause="contention"}', values: 0+1x60}
      - {series: 'loomap_loop_failing{loop="loomap-outbox"}', values: 0x5 1 1 0x53}
      - {series: loomap_analyses_active, values: 1x60}
      - {series: loomap_refits_total, values: _x5 0+8x55}
      - {series: loomap_outbox_backlog, values: 3x5 0 3x5 0 NaN 0x50}
      - {series: 'loomap_analyses_total{outcome="failed"}', values: 2x10 0x50}
      - {series: 'loomap_analyses_total{outcome="superseded"}', values: 0+1x60}
      - {series: 'loomap_areas_total{method="loocv"}', values: 0+8x60}
      - {series: 'loomap_counts_events_total{source="http", outcome="rejected"}', values: 0+1x60}
      - {series: 'loomap_counts_latency_seconds_bucket{le="600"}', values: 0+19x60}
      - {series: 'loomap_counts_latency_seconds_bucket{le="3600"}', values: 0+20x60}
      - {series: 'loomap_counts_latency_seconds_bucket{le="+Inf"}', values: 0+20x60}
      - {series: loomap_counts_waiting, values: 1x60}
      - {series: loomap_counts_latency_seconds_count, values: 0+20x60}
      - {series: loomap_webhook_backlog, values: 1x5 0x55}
      - {series: 'jvm_gc_live_data_size_bytes{job="loomap"}', values: 80x60}
      - {series: 'jvm_gc_max_data_size_bytes{job="loomap"}', values: 100x60}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[1h])', eval_time: 1h, exp_samples: []}

  - name: results-service vanishes
    interval: 1m
    input_series:
      - {series: 'up{job="loomap", service="results-service"}', values: 1x9 stale}
    promql_expr_test:
      - expr: &firing count by (alertname, topic) (ALERTS{alertstate="firing"})
        eval_time: 14m
        exp_samples: []
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="LoomapDown"}', value: 1}

  - name: one replica of two is down
    interval: 1m
    input_series:
      - *results
      - {series: 'up{job="loomap", service="results-service", instance="b"}', values: 0x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 9m, exp_samples: []}
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="LoomapReplicaDown"}', value: 1}

  - name: Kafka is away and comes back
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_consumer_lag{topic="loomap.fits"}', values: 0 NaN NaN NaN NaN NaN NaN 0}
    promql_expr_test:
      - {expr: *firing, eval_time: 2m, exp_samples: []}
      - expr: *firing
        eval_time: 3m
        exp_samples:
          - {labels: '{alertname="LoomapKafkaUnreachable"}', value: 1}
      - {expr: *firing, eval_time: 7m, exp_samples: []}

  - name: the database is away
    interval: 1m
    input_series:
      - *results
      - {series: loomap_outbox_backlog, values: 0 NaN NaN NaN NaN NaN NaN}
    promql_expr_test:
      - expr: *firing
        eval_time: 3m
        exp_samples:
          - {labels: '{alertname="LoomapDatabaseUnreachable"}', value: 1}

  - name: the database's disk is full for five minutes
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_database_failures_total{cause="disk_full"}', values: 0 0+12x5 60x10}
    promql_expr_test:
      - {expr: *firing, eval_time: 1m, exp_samples: []}
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="LoomapDatabaseRefuses"}', value: 1}
      - {expr: *firing, eval_time: 12m, exp_samples: []}

  - name: a loop keeps failing on one replica
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_loop_failing{instance="a", loop="loomap-watchdog"}', values: 0x10}
      - {series: 'loomap_loop_failing{instance="b", loop="loomap-watchdog"}', values: 1x10}
    promql_expr_test:
      - {expr: *firing, eval_time: 4m, exp_samples: []}
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="LoomapLoopFailing"}', value: 1}

  - name: a topic comes back that may not be mended
    interval: 1m
    input_series:
      - *results
      - {series: loomap_topics_unmended, values: 0 1}
    promql_expr_test:
      - expr: *firing
        eval_time: 1m
        exp_samples:
          - {labels: '{alertname="LoomapTopicUnmended"}', value: 1}

  - name: a heap stays full
    interval: 1m
    input_series:
      - *results
      - {series: 'jvm_gc_live_data_size_bytes{job="loomap"}', values: 90x20}
      - {series: 'jvm_gc_max_data_size_bytes{job="loomap"}', values: 100x20}
    promql_expr_test:
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="LoomapHeapNearlyFull"}', value: 1}

  - name: refits wait for a worker, and one in another namespace is no help
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_consumer_lag{namespace="a", topic="loomap.refits"}', values: 2x20}
      - {series: 'up{job="loomap", namespace="b", service="loocv-worker"}', values: 1x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 9m, exp_samples: []}
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="LoomapNoConsumer", topic="loomap.refits"}', value: 1}

  - name: fits and tiles wait for their services
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_consumer_lag{topic="loomap.fits"}', values: 1x20}
      - {series: 'loomap_consumer_lag{topic="loomap.tiles"}', values: 200x20}
      - {series: 'up{job="loomap", service="loocv-worker"}', values: 1x20}
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="LoomapNoConsumer", topic="loomap.fits"}', value: 1}
          - {labels: '{alertname="LoomapNoConsumer", topic="loomap.tiles"}', value: 1}

  - name: an analysis stops moving after ten minutes
    interval: 1m
    input_series:
      - *results
      - {series: loomap_analyses_active, values: 1x60}
      - {series: loomap_draws_total, values: 0+100x10 1000x50}
    promql_expr_test:
      - {expr: *firing, eval_time: 45m, exp_samples: []}
      - expr: *firing
        eval_time: 52m
        exp_samples:
          - {labels: '{alertname="LoomapStalled"}', value: 1}

  - name: the outbox does not drain
    interval: 1m
    input_series:
      - *results
      - {series: loomap_outbox_backlog, values: 4x20}
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="LoomapOutboxStuck"}', value: 1}

  - name: a poison tile fails its analysis, which shows for an hour
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_dead_letters_total{topic="loomap.tiles"}', values: 0 1x90}
      - {series: 'loomap_analyses_total{outcome="failed"}', values: 0 1x90}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="LoomapDeadLetters", topic="loomap.tiles"}', value: 1}
          - {labels: '{alertname="LoomapAnalysisFailed"}', value: 1}
      - {expr: *firing, eval_time: 62m, exp_samples: []}

  - name: one result in five is late
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_counts_latency_seconds_bucket{le="600"}', values: 0+4x30}
      - {series: 'loomap_counts_latency_seconds_bucket{le="3600"}', values: 0+5x30}
      - {series: 'loomap_counts_latency_seconds_bucket{le="+Inf"}', values: 0+5x30}
    promql_expr_test:
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="LoomapResultsLate"}', value: 1}

  - name: counts wait first in Kafka and then in the database
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_consumer_lag{topic="loomap.counts"}', values: 5x15 0x30}
      - {series: loomap_counts_waiting, values: 0x15 1x30}
    promql_expr_test:
      - {expr: *firing, eval_time: 29m, exp_samples: []}
      - expr: *firing
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="LoomapCountsWaiting"}', value: 1}

  - name: the feed sends a bad event
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_counts_events_total{source="kafka", outcome="rejected"}', values: 0 1x10}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="LoomapCountsRejected"}', value: 1}

  - name: a feed is overdue and then comes back
    interval: 1m
    input_series:
      - *results
      - {series: 'loomap_silences{kind="overdue"}', values: 0 1x5 0x10}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="LoomapFeedSilent"}', value: 1}
      - {expr: *firing, eval_time: 10m, exp_samples: []}

  - name: a delivery waits and is then given up
    interval: 1m
    input_series:
      - *results
      - {series: loomap_webhook_backlog, values: 1x20 0x400}
      - {series: 'loomap_webhook_deliveries_total{outcome="failed"}', values: 0x20 1x400}
    promql_expr_test:
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="LoomapWebhookFailing"}', value: 1}
      - expr: *firing
        eval_time: 2h
        exp_samples:
          - {labels: '{alertname="LoomapWebhookFailing"}', value: 1}
      - {expr: *firing, eval_time: 7h, exp_samples: []}

  - name: answers that cannot be trusted
    interval: 1m
    input_series:
      - *results
      - {series: loomap_analyses_unconverged_total, values: 0 1x10}
      - {series: 'loomap_areas_total{method="unreliable"}', values: 0 3x10}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="LoomapUnconverged"}', value: 1}
          - {labels: '{alertname="LoomapUnreliableAreas"}', value: 1}
