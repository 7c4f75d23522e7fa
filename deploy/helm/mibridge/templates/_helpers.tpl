{{/* Short enough for the suffixes of pods, Services and Leases. */}}
{{- define "mibridge.name" -}}
{{- ternary .Release.Name (printf "%s-mibridge" .Release.Name) (contains "mibridge" .Release.Name) | replace "." "-" | trunc 50 | trimSuffix "-" -}}
{{- end -}}

{{- define "mibridge.selector" -}}
app.kubernetes.io/name: mibridge
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "mibridge.labels" -}}
{{ include "mibridge.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{/* Not empty if gNMI is served over TLS. */}}
{{- define "mibridge.tls" -}}
{{- if not (or .Values.gnmi.insecure .Values.collector) }}true{{ end -}}
{{- end -}}

{{- define "mibridge.tlsSecret" -}}
{{- .Values.gnmi.tlsSecret | default (printf "%s-tls" (include "mibridge.name" .)) -}}
{{- end -}}

{{- define "mibridge.peerSecret" -}}
{{- .Values.cluster.tlsSecret | default (printf "%s-peer-tls" (include "mibridge.name" .)) -}}
{{- end -}}

{{- define "mibridge.confinement" -}}
allowPrivilegeEscalation: false
readOnlyRootFilesystem: true
capabilities:
  drop: [ALL]
{{- end -}}
