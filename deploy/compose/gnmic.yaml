insecure: true
encoding: proto
targets:
  mibridge: {address: "mibridge:9339"}
subscriptions:
  counters:
    target: "*"
    paths: [/interfaces/interface/state/counters]
    stream-mode: sample
    sample-interval: 10s
outputs:
  prometheus: {type: prometheus, listen: ":9804"}
