{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "mibridge.name" . }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
spec:
  podSelector:
    matchLabels:
      {{- include "mibridge.selector" . | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              {{- include "mibridge.selector" . | nindent 14 }}
      ports: [{port: 9341}]
    {{- with .Values.networkPolicy.gnmiFrom }}
    - from: {{ toJson . }}
      ports: [{port: 9339}]
    {{- end }}
    {{- with .Values.networkPolicy.adminFrom }}
    - from: {{ toJson . }}
      ports: [{port: 9340}]
    {{- end }}
    {{- with .Values.networkPolicy.trapsFrom }}
    - from: {{ toJson . }}
      ports: [{port: 1162, protocol: UDP}]
    {{- end }}
{{- end }}
