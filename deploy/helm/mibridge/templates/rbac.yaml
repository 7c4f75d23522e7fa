{{- $name := include "mibridge.name" . -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ $name }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
automountServiceAccountToken: false
{{- if .Values.cluster.enabled }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: {{ $name }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
rules:
  # Kubernetes cannot narrow these two to several names.
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [list, create]
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [get, update]
    resourceNames:
      {{- range until (int .Values.cluster.shards) }}
      - {{ $name }}-shard-{{ . }}
      {{- end }}
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [update, delete]
    resourceNames:
      {{- range until (int .Values.cluster.maxReplicas) }}
      - {{ $name }}-member-{{ $name }}-{{ . }}
      {{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: {{ $name }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: {{ $name }}
subjects:
  - kind: ServiceAccount
    name: {{ $name }}
    namespace: {{ .Release.Namespace | quote }}
{{- end }}
