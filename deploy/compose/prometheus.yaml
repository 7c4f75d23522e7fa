global:
  scrape_interval: 15s
rule_files: [../monitoring/alerts.yaml]
scrape_configs:
  - job_name: mibridge
    static_configs: [{targets: ["mibridge:9340"]}]
  - job_name: gnmic
    static_configs: [{targets: ["gnmic:9804"]}]
