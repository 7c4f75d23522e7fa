{{/* The settings that must agree with the pod's ports and mounts. */}}
{{- define "mibridge.fixedConfig" -}}
gnmi:
  listen: {{ if .Values.collector }}127.0.0.1:9339{{ else }}":9339"{{ end }}
  {{- if include "mibridge.tls" . }}
  tls:
    cert: /etc/mibridge/tls/tls.crt
    key: /etc/mibridge/tls/tls.key
    {{- if .Values.gnmi.clientCertificates }}
    client-ca: /etc/mibridge/tls/ca.crt
    {{- end }}
  {{- else }}
  insecure: true
  {{- end }}
admin:
  listen: ":9340"
{{- if .Values.traps.enabled }}
traps:
  listen: ":1162"
{{- end }}
state-dir: /var/lib/mibridge
{{- if .Values.cluster.enabled }}
cluster:
  name: {{ include "mibridge.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  replica: ${POD_NAME}
  listen: ":9341"
  advertise: ${POD_IP}
  shards: {{ .Values.cluster.shards }}
  lease-duration: {{ .Values.cluster.leaseDuration }}
  tls:
    cert: /etc/mibridge/peer-tls/tls.crt
    key: /etc/mibridge/peer-tls/tls.key
    ca: /etc/mibridge/peer-tls/ca.crt
{{- end }}
{{- end -}}

{{- define "mibridge.config" -}}
{{- mergeOverwrite (deepCopy .Values.config) (include "mibridge.fixedConfig" . | fromYaml) | toYaml -}}
{{- end -}}

{{/* What a reload cannot change. Targets and users change with no restart. */}}
{{- define "mibridge.restartConfig" -}}
{{- pick (include "mibridge.config" . | fromYaml) "gnmi" "admin" "traps" "limits" "cluster" | toYaml -}}
{{- end -}}
