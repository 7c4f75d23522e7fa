{{- if and .Values.collector .Values.cluster.enabled }}
{{- fail "a collector and cluster mode exclude each other: each replica's collector would read every target" }}
{{- end }}
{{- if gt (int .Values.cluster.replicas) (int .Values.cluster.maxReplicas) }}
{{- fail "cluster.replicas is above cluster.maxReplicas" }}
{{- end }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ include "mibridge.name" . }}
  labels:
    {{- include "mibridge.labels" . | nindent 4 }}
spec:
  serviceName: {{ include "mibridge.name" . }}-admin
  # Outside a cluster, a second replica would be a second writer.
  replicas: {{ ternary .Values.cluster.replicas 1 .Values.cluster.enabled }}
  podManagementPolicy: Parallel
  {{- if .Values.cluster.enabled }}
  # Time for a restarted replica to take its shards back before the next one leaves.
  minReadySeconds: 15
  {{- end }}
  selector:
    matchLabels:
      {{- include "mibridge.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "mibridge.labels" . | nindent 8 }}
      annotations:
        mibridge.io/restart-settings: {{ include "mibridge.restartConfig" . | sha256sum | quote }}
        {{- with .Values.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      serviceAccountName: {{ include "mibridge.name" . }}
      automountServiceAccountToken: {{ .Values.cluster.enabled }}
      enableServiceLinks: false
      # mibridge may take 23 s, and a sidecar is told to stop only after its collector has.
      terminationGracePeriodSeconds: {{ if .Values.collector }}60{{ else }}30{{ end }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      {{- if .Values.collector }}
      initContainers:
        - {{ include "mibridge.container" . | indent 10 | trim }}
      containers:
        {{- $confined := dict "securityContext" (include "mibridge.confinement" . | fromYaml) }}
        - {{ mergeOverwrite $confined .Values.collector | toYaml | indent 10 | trim }}
      {{- else }}
      containers:
        - {{ include "mibridge.container" . | indent 10 | trim }}
      {{- end }}
      volumes:
        - name: config
          configMap: {name: {{ include "mibridge.name" . }}}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
        {{- if not .Values.persistence.enabled }}
        - name: state
          emptyDir: {}
        {{- end }}
        {{- with .Values.credentialsSecret }}
        - name: secrets
          secret: {secretName: {{ . | quote }}, defaultMode: 288}
        {{- end }}
        {{- if include "mibridge.tls" . }}
        - name: tls
          secret: {secretName: {{ include "mibridge.tlsSecret" . | quote }}, defaultMode: 288}
        {{- end }}
        {{- if .Values.cluster.enabled }}
        - name: peer-tls
          secret: {secretName: {{ include "mibridge.peerSecret" . | quote }}, defaultMode: 288}
        {{- end }}
        {{- with .Values.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- if .Values.cluster.enabled }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "mibridge.selector" . | nindent 14 }}
      {{- end }}
      {{- range $key := list "imagePullSecrets" "nodeSelector" "tolerations" "affinity" }}
      {{- with get $.Values $key }}
      {{ $key }}:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
  {{- if .Values.persistence.enabled }}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.persistence.storageClass }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources:
          requests:
            storage: {{ .Values.persistence.size }}
  {{- end }}
