# promtool test rules alerts_test.yaml
rule_files: [alerts.yaml]
tests:
  - name: a shard that moves is no alert, and one that stays unowned is
    interval: 30s
    input_series:
      - {series: mibridge_cluster_unowned_shards, values: 0 0 11 0 0 0 4 4 4 4 4}
    alert_rule_test:
      - {eval_time: 2m, alertname: MibridgeShardUnowned}
      - eval_time: 5m
        alertname: MibridgeShardUnowned
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "4 shards have no owner, so their targets are not served."}
  - name: targets that other replicas poll do not hide those that are down
    interval: 1m
    input_series:
      - {series: 'mibridge_targets{instance="a",state="down"}', values: 2x20}
      - {series: 'mibridge_targets{instance="a",state="up"}', values: 8x20}
      - {series: 'mibridge_targets{instance="a",state="unknown"}', values: 90x20}
    alert_rule_test:
      - eval_time: 15m
        alertname: MibridgeTargetsUnreachable
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: Over a tenth of the targets that a polls do not answer.}
