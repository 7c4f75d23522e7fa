# The preferred source. Each vendor's file adds peers and leaves, and leaves out of this table the
# rows that its own table places in another network instance.
mibs: [BGP4-MIB]

tables:
  bgpPeerEntry:
    exists: [bgpPeerState, bgpPeerRemoteAs]

writes:
  # Starting a peer again does not bring its session back as it was.
  bgpPeerAdminStatus: {effect: disruptive}
  # FRR zeroes the other timer when one is first set alone.
  bgpPeerHoldTimeConfigured: {with: [bgpPeerKeepAliveConfigured]}
  bgpPeerKeepAliveConfigured: {with: [bgpPeerHoldTimeConfigured]}

mappings:
  bgp-global:
    container: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/global
    keys:
      name: {gateway: network-instance}
    leaves:
      # 23456 is AS_TRANS, which a 2-byte object shows in place of a 4-byte number.
      config/as: {from: bgpLocalAs, as: as-number, except: 0, placeholder: 23456}
      config/router-id: {from: bgpIdentifier, except: 0.0.0.0}

  bgp-neighbors: &neighbors
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]
    rows: bgpPeerEntry
    keys:
      name: {gateway: network-instance}
      neighbor-address: bgpPeerRemoteAddr
    leaves:
      config/enabled: {from: bgpPeerAdminStatus, enum: {start: true, stop: false}, writable: true, default: true}
      config/peer-as: {from: bgpPeerRemoteAs, as: as-number, except: 0, placeholder: 23456}
      state/session-state: bgpPeerState
      state/established-transitions: {from: bgpPeerFsmEstablishedTransitions, mode: on-change}
      # Zero means that the session has never been established, unless it is now.
      state/last-established:
        if: {any: [{bgpPeerState: established}, {not: {bgpPeerFsmEstablishedTime: 0}}]}
        then: {from: bgpPeerFsmEstablishedTime, time: ago}
      state/messages/received/UPDATE: bgpPeerInUpdates
      state/messages/sent/UPDATE: bgpPeerOutUpdates
      timers/config/connect-retry: {from: bgpPeerConnectRetryInterval, writable: true}
      timers/config/hold-time: {from: bgpPeerHoldTimeConfigured, writable: true}
      timers/config/keepalive-interval: {from: bgpPeerKeepAliveConfigured, writable: true}
      timers/config/minimum-advertisement-interval: {from: bgpPeerMinRouteAdvertisementInterval, writable: true}
      timers/state/negotiated-hold-time: {if: {bgpPeerState: established}, then: bgpPeerHoldTime}
      transport/state/local-address: {from: bgpPeerLocalAddr, except: 0.0.0.0}
      transport/state/local-port: {from: bgpPeerLocalPort, except: 0}
      transport/state/remote-address: bgpPeerRemoteAddr
      transport/state/remote-port: {from: bgpPeerRemotePort, except: 0}

  # FortiGate puts one more number after the peer's address.
  fortinet-bgp-neighbors: {<<: *neighbors, profile: fortinet, trailing-arcs: true}
  fortinet-bgp-standard-rows: {extends: bgp-neighbors, profile: fortinet, enabled: false}

# RFC 4273 has these under bgp.0; RFC 1657 and the draft, under bgp.7.
notifications:
  bgpEstablishedNotification: &established
    rows: bgpPeerEntry
    proves: {bgpPeerState: established}
  bgpEstablished: *established
  # A session that leaves Established always passes through Idle (RFC 4271 section 8.2.2).
  bgpBackwardTransNotification: &backward
    rows: bgpPeerEntry
    proves: {bgpPeerState: {not: established, assume: idle}}
  bgpBackwardTransition: *backward
