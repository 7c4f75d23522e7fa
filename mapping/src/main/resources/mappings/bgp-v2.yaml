# The BGP4V2 draft under Foundry's arc. It has no timers, counters or prefix gauges.
like: bgp-arista.yaml
rename:
  ARISTA-BGP4V2-MIB: BGP4V2-MIB
  aristaBgp4V2*: bgp4V2*
  arista*: bgp4v2*

tables:
  bgp4V2PrefixGaugesEntry: omit

mappings:
  bgp4v2-bgp-prefixes: omit
  bgp4v2-bgp-neighbors:
    leaves:
      state/established-transitions: omit
      state/messages/received/UPDATE: omit
      state/messages/sent/UPDATE: omit
      timers/config/connect-retry: omit
      timers/config/hold-time: omit
      timers/config/keepalive-interval: omit
      timers/config/minimum-advertisement-interval: omit
      timers/state/negotiated-hold-time: omit
      transport/state/local-address: omit
