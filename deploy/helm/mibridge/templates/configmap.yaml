apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "mibridge.name" . }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
data:
  mibridge.yaml: |
    {{- include "mibridge.config" . | nindent 4 }}
  {{- with .Values.files }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
