apiVersion: 1
providers:
  - {name: mibridge, type: file, options: {path: /etc/dashboards}}
