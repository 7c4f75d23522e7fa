apiVersion: v1
kind: Service
metadata:
  name: {{ include "mibridge.name" . }}-admin
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
    app.kubernetes.io/component: admin
spec:
  clusterIP: None
  # A replica that is not ready is the one whose metrics matter.
  publishNotReadyAddresses: true
  selector:
    {{- include "mibridge.selector" . | nindent 4 }}
  ports:
    - {name: admin, port: 9340, targetPort: 9340}
{{- if not .Values.collector }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ include "mibridge.name" . }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
  annotations:
    {{- toYaml .Values.gnmi.service.annotations | nindent 4 }}
spec:
  type: {{ .Values.gnmi.service.type }}
  selector:
    {{- include "mibridge.selector" . | nindent 4 }}
  ports:
    - {name: gnmi, port: 9339, targetPort: 9339}
{{- end }}
{{- if .Values.traps.enabled }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ include "mibridge.name" . }}-traps
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
  annotations:
    {{- toYaml .Values.traps.service.annotations | nindent 4 }}
spec:
  type: {{ .Values.traps.service.type }}
  # Keeps the sender's address, by which a trap is attributed.
  externalTrafficPolicy: Local
  # SNMPv3 informs must reach the replica whose engine they discovered.
  sessionAffinity: ClientIP
  selector:
    {{- include "mibridge.selector" . | nindent 4 }}
  ports:
    - {name: traps, protocol: UDP, port: {{ .Values.traps.service.port }}, targetPort: 1162}
{{- end }}
