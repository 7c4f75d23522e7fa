groups:
  - name: mibridge
    rules:
      - alert: MibridgeDown
        expr: up{job=~".*mibridge.*"} == 0 or mibridge_ready == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is down or not ready."
      - alert: MibridgeOpenUndo
        expr: mibridge_open_undos > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "A failed Set is not undone on {{ $value }} targets. See mibridge:/state/open-undo."
      - alert: MibridgeConfigurationRejected
        expr: mibridge_config_ok == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} runs on older files; its log has the mistakes."
      - alert: MibridgeTargetsUnreachable
        expr: |
          sum without (state) (mibridge_targets{state="down"})
            > 0.1 * sum without (state) (mibridge_targets{state!="unknown"})
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over a tenth of the targets that {{ $labels.instance }} polls do not answer."
      - alert: MibridgePollsFallBehind
        expr: |
          rate(mibridge_skipped_ticks_total[10m])
            > 0.05 * sum without (outcome) (rate(mibridge_polls_total[10m]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Polls on {{ $labels.instance }} take longer than their interval."
      - alert: MibridgeTrapsUnattributed
        expr: rate(mibridge_traps_total{outcome=~"unattributed|wrong_credentials"}[10m]) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Traps fit no target. A load balancer may be rewriting their source."
      - alert: MibridgeAuditLogFails
        expr: increase(mibridge_audit_failures_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot write its audit log."
      - alert: MibridgeShardUnowned
        expr: mibridge_cluster_unowned_shards > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} shards have no owner, so their targets are not served."
      - alert: MibridgeApiServerUnreachable
        expr: mibridge_cluster_api_up == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot keep its Leases, and writes to no target."
