# One router. mibridge is a native sidecar of gnmic, which reads gNMI on loopback.
credentialsSecret: edge-1-snmp
config:
  credentials:
    router:
      version: v3
      user: monitor
      auth: {protocol: SHA-256, password-file: /etc/mibridge/secrets/auth}
      privacy: {protocol: AES-128, password-file: /etc/mibridge/secrets/privacy}
  targets:
    edge-1: {address: 192.0.2.1, credentials: router}

collector:
  name: gnmic
  image: gnmic:0.36.2 # use the full name from your registry
  args: [--config, /etc/gnmic/gnmic.yaml, subscribe]
  ports: [{name: telemetry, containerPort: 9804}]
  volumeMounts: [{name: config, mountPath: /etc/gnmic, readOnly: true}]
files:
  gnmic.yaml: |
    insecure: true
    encoding: proto
    targets:
      edge-1: {address: "127.0.0.1:9339"}
    subscriptions:
      counters:
        paths: [/interfaces/interface/state/counters]
        stream-mode: sample
        sample-interval: 30s
    outputs:
      prometheus: {type: prometheus, listen: ":9804"}

# A target that is not writable has no journal.
persistence:
  enabled: false
resources:
  requests: {cpu: 20m, memory: 128Mi}
  limits: {memory: 192Mi}
# These override jvm.options. One device needs a small heap and no optimising compiler.
extraEnv:
  - {name: _JAVA_OPTIONS, value: "-Xms32m -Xmx48m -Xmn8m -XX:TieredStopAtLevel=1"}
