{{- define "mibridge.container" -}}
{{- $scheme := ternary "HTTPS" "HTTP" (hasKey (.Values.config.admin | default dict) "tls") -}}
name: mibridge
image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
imagePullPolicy: {{ .Values.image.pullPolicy }}
{{- if .Values.collector }}
restartPolicy: Always
{{- end }}
args: [serve, --config, /etc/mibridge/config/mibridge.yaml]
env:
  - name: POD_NAME
    valueFrom: {fieldRef: {fieldPath: metadata.name}}
  - name: POD_IP
    valueFrom: {fieldRef: {fieldPath: status.podIP}}
  {{- with .Values.extraEnv }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
ports:
  - {name: admin, containerPort: 9340}
  {{- if not .Values.collector }}
  - {name: gnmi, containerPort: 9339}
  {{- end }}
  {{- if .Values.traps.enabled }}
  - {name: traps, containerPort: 1162, protocol: UDP}
  {{- end }}
  {{- if .Values.cluster.enabled }}
  - {name: peer, containerPort: 9341}
  {{- end }}
{{- /* A collector starts once this has passed. A replica must not be killed for the API server's absence. */}}
startupProbe:
  httpGet: {path: {{ if .Values.collector }}/readyz{{ else }}/healthz{{ end }}, port: admin, scheme: {{ $scheme }}}
  periodSeconds: 1
  failureThreshold: 120
readinessProbe:
  httpGet: {path: /readyz, port: admin, scheme: {{ $scheme }}}
  periodSeconds: 5
  timeoutSeconds: 3
livenessProbe:
  httpGet: {path: /healthz, port: admin, scheme: {{ $scheme }}}
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 6
resources:
  {{- toYaml .Values.resources | nindent 2 }}
securityContext:
  {{- include "mibridge.confinement" . | nindent 2 }}
volumeMounts:
  - {name: config, mountPath: /etc/mibridge/config, readOnly: true}
  - {name: state, mountPath: /var/lib/mibridge}
  - {name: tmp, mountPath: /tmp}
  {{- if .Values.credentialsSecret }}
  - {name: secrets, mountPath: /etc/mibridge/secrets, readOnly: true}
  {{- end }}
  {{- if include "mibridge.tls" . }}
  - {name: tls, mountPath: /etc/mibridge/tls, readOnly: true}
  {{- end }}
  {{- if .Values.cluster.enabled }}
  - {name: peer-tls, mountPath: /etc/mibridge/peer-tls, readOnly: true}
  {{- end }}
  {{- with .Values.extraVolumeMounts }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
{{- end -}}
