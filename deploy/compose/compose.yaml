# Simulated routers, mibridge, gnmic, Prometheus, and Grafana on http://127.0.0.1:3000.
x-mibridge: &mibridge
  image: ${MIBRIDGE_IMAGE:-mibridge:0.1.0}
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Netty loads its native library from here.
  tmpfs: ["/tmp:exec"]
  mem_limit: 512m

services:
  routers:
    <<: *mibridge
    command: [simulate, --routers, "2", --listen, "0.0.0.0:16100", --flap, 20s]
  mibridge:
    <<: *mibridge
    stop_grace_period: 30s
    ports: ["127.0.0.1:9339:9339", "127.0.0.1:9340:9340"]
    volumes:
      - ./mibridge.yaml:/etc/mibridge/config/mibridge.yaml:ro
      - state:/var/lib/mibridge
  gnmic:
    image: ${GNMIC_IMAGE:?set it to the full name of a gnmic image}
    command: [--config, /etc/gnmic.yaml, subscribe]
    volumes: ["./gnmic.yaml:/etc/gnmic.yaml:ro"]
  prometheus:
    image: ${PROMETHEUS_IMAGE:-prom/prometheus}
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring/alerts.yaml:/etc/monitoring/alerts.yaml:ro
  grafana:
    image: ${GRAFANA_IMAGE:-grafana/grafana}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana-datasource.yaml:/etc/grafana/provisioning/datasources/prometheus.yaml:ro
      - ./grafana-dashboards.yaml:/etc/grafana/provisioning/dashboards/mibridge.yaml:ro
      - ../monitoring/dashboard.json:/etc/dashboards/mibridge.json:ro

volumes:
  state:
