apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "mibridge.name" . }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "mibridge.selector" . | nindent 6 }}
