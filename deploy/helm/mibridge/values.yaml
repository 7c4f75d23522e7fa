image:
  repository: mibridge
  tag: "" # default: the chart's appVersion
  pullPolicy: IfNotPresent
imagePullSecrets: []

# mibridge's configuration. The chart adds the listeners, state-dir and the cluster section.
config:
  credentials: {}
  targets: {}
# More files beside mibridge.yaml, by name, such as an inventory.
files: {}

# An existing Secret. Each key becomes a file in /etc/mibridge/secrets, for the *-file settings.
credentialsSecret: ""

gnmi:
  # An existing Secret with tls.crt and tls.key. Default: NAME-tls.
  tlsSecret: ""
  # Demand client certificates, signed by that Secret's ca.crt.
  clientCertificates: false
  insecure: false
  service:
    type: ClusterIP
    annotations: {}

traps:
  enabled: false
  service:
    type: LoadBalancer
    port: 162
    annotations: {}

cluster:
  enabled: false
  replicas: 3
  # The Role names each replica's Lease, so it must know how many there can be.
  maxReplicas: 16
  shards: 32
  leaseDuration: 15s
  # An existing Secret with tls.crt, tls.key and ca.crt, for the name mibridge-peer.
  # Default: NAME-peer-tls.
  tlsSecret: ""

# A container that reads gNMI on loopback. With it, mibridge runs as its native sidecar, and no
# Service offers gNMI.
collector: null

# Holds the journal and the audit log. In a cluster, the journal is in the Leases.
persistence:
  enabled: true
  size: 1Gi
  storageClass: ""

resources:
  requests: {cpu: 250m, memory: 1Gi}
  limits: {memory: 1Gi}

networkPolicy:
  enabled: false
  # Who may reach each port, as a NetworkPolicy's "from". Nobody, if empty.
  gnmiFrom: []
  adminFrom: []
  trapsFrom: []

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

extraEnv: []
extraVolumes: []
extraVolumeMounts: []
podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}
