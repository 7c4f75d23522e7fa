# A fleet on three replicas, with traps through a load balancer.
cluster:
  enabled: true
  replicas: 3
traps:
  enabled: true

credentialsSecret: fleet-snmp
config:
  credentials:
    fleet:
      version: v3
      user: monitor
      auth: {protocol: SHA-256, password-file: /etc/mibridge/secrets/auth}
      privacy: {protocol: AES-128, password-file: /etc/mibridge/secrets/privacy}
  defaults: {credentials: fleet}
  inventory:
    - file: devices.csv
files:
  devices.csv: |
    name,address
    edge-1,192.0.2.1
    edge-2,192.0.2.2

networkPolicy:
  enabled: true
  gnmiFrom: [{podSelector: {}}]
  adminFrom: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}}]
  trapsFrom: [{ipBlock: {cidr: 192.0.2.0/24}}]
