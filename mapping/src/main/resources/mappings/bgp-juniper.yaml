mibs: [BGP4-V2-MIB-JUNIPER, BGP4-MIB]
profile: juniper

tables:
  jnxBgpM2PeerEntry:
    exists: [jnxBgpM2PeerState]
    values:
      juniper-peer: {from: jnxBgpM2PeerRemoteAddr, as: ip-address}
      # The MIB numbers routing instances. Only an SNMP context gives one a name.
      juniper-instance:
        if: {any: [{jnxBgpM2PeerRoutingInstance: 0}, {not: {equal: [{gateway: network-instance}, {value: DEFAULT}]}}]}
        then: {gateway: network-instance}
        else: {first-of: [{instance-with: jnxBgpM2PeerState}, {format: "instance-{jnxBgpM2PeerRoutingInstance}"}]}
      juniper-code-in: {from: jnxBgpM2PeerLastErrorReceived, as: number, octets: [0, 1], except: 0}
      juniper-subcode-in: {from: jnxBgpM2PeerLastErrorReceived, as: number, octets: [1, 1]}
      juniper-code-out: {from: jnxBgpM2PeerLastErrorSent, as: number, octets: [0, 1], except: 0}
      juniper-subcode-out: {from: jnxBgpM2PeerLastErrorSent, as: number, octets: [1, 1]}
  jnxBgpM2PrefixCountersEntry:
    exists: [jnxBgpM2PrefixInPrefixes]
    values:
      juniper-afi: {from: jnxBgpM2PrefixCountersAfi, as: number}

writes:
  jnxBgpM2CfgPeerAdminStatus: {effect: disruptive}

mappings:
  juniper-bgp-standard-rows:
    extends: bgp-neighbors
    where:
      not:
        has:
          find: jnxBgpM2PeerEntry
          on: {juniper-peer: bgpPeerRemoteAddr}
          where: {not: {equal: [juniper-instance, {gateway: network-instance}]}}
          get: juniper-peer

  juniper-bgp-global:
    container: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/global
    keys:
      name: {gateway: network-instance}
    leaves:
      config/as: {from: jnxBgpM2LocalAs, as: as-number, except: 0, placeholder: 23456}
      config/router-id: {from: jnxBgpM2LocalIdentifier, as: ip-address, except: 0.0.0.0}
      confederation/config/identifier: {from: jnxBgpM2ConfederationId, as: as-number, except: 0}

  juniper-bgp-neighbors:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]
    rows: jnxBgpM2PeerEntry
    keys:
      name: juniper-instance
      neighbor-address: juniper-peer
    leaves:
      config/enabled:
        first-of:
          - {from: jnxBgpM2CfgPeerAdminStatus, at: jnxBgpM2PeerIndex, enum: {start: true, stop: false}}
          - {from: jnxBgpM2PeerStatus, enum: {running: true, halted: false}}
        writable: true
        default: true
      config/peer-as: {from: jnxBgpM2PeerRemoteAs, as: as-number, except: 0, placeholder: 23456}
      state/local-as: {from: jnxBgpM2PeerLocalAs, as: as-number, except: 0, placeholder: 23456}
      state/session-state: jnxBgpM2PeerState
      state/established-transitions: {from: jnxBgpM2PeerFsmEstablishedTrans, mode: on-change}
      state/last-established:
        if: {any: [{jnxBgpM2PeerState: established}, {not: {jnxBgpM2PeerFsmEstablishedTime: 0}}]}
        then: {from: jnxBgpM2PeerFsmEstablishedTime, time: ago}
      state/messages/received/UPDATE: jnxBgpM2PeerInUpdates
      state/messages/received/last-notification-error-code: {from: juniper-code-in, enum: bgp-error-code}
      state/messages/received/last-notification-error-subcode:
        {format: "{juniper-code-in}/{juniper-subcode-in}", enum: bgp-error-subcode}
      state/messages/received/last-notification-time: {from: jnxBgpM2PeerLastErrorReceivedTime, except: 0, time: since-boot}
      state/messages/sent/UPDATE: jnxBgpM2PeerOutUpdates
      state/messages/sent/last-notification-error-code: {from: juniper-code-out, enum: bgp-error-code}
      state/messages/sent/last-notification-error-subcode:
        {format: "{juniper-code-out}/{juniper-subcode-out}", enum: bgp-error-subcode}
      state/messages/sent/last-notification-time: {from: jnxBgpM2PeerLastErrorSentTime, except: 0, time: since-boot}
      timers/config/connect-retry: jnxBgpM2PeerConnectRetryInterval
      timers/config/hold-time: jnxBgpM2PeerHoldTimeConfigured
      timers/config/keepalive-interval: jnxBgpM2PeerKeepAliveConfigured
      timers/config/minimum-advertisement-interval: jnxBgpM2PeerMinRouteAdverInterval
      timers/state/negotiated-hold-time: {if: {jnxBgpM2PeerState: established}, then: jnxBgpM2PeerHoldTime}
      transport/state/local-address: {from: jnxBgpM2PeerLocalAddr, as: ip-address, except: [0.0.0.0, "::"]}
      transport/state/local-port: {from: jnxBgpM2PeerLocalPort, except: 0}
      transport/state/remote-address: juniper-peer
      transport/state/remote-port: {from: jnxBgpM2PeerRemotePort, except: 0}
      route-reflector/config/route-reflector-client: {from: jnxBgpM2PeerReflectorClient, is: [client, meshedClient]}

  juniper-bgp-prefixes:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]/afi-safis/afi-safi[afi-safi-name]
    rows: jnxBgpM2PrefixCountersEntry
    keys:
      name: &peer {find: jnxBgpM2PeerEntry, on: {jnxBgpM2PeerIndex: jnxBgpM2PeerIndex}, get: juniper-instance}
      neighbor-address: {<<: *peer, get: juniper-peer}
      afi-safi-name: {format: "{juniper-afi}/{jnxBgpM2PrefixCountersSafi}", enum: afi-safi}
    leaves:
      state/prefixes/received-pre-policy: {from: jnxBgpM2PrefixInPrefixes, mode: sample}
      state/prefixes/received: {from: jnxBgpM2PrefixInPrefixesAccepted, mode: sample}
      state/prefixes/installed: {from: jnxBgpM2PrefixInPrefixesActive, mode: sample}
      state/prefixes/sent: {from: jnxBgpM2PrefixOutPrefixes, mode: sample}

# The local address is part of the index, so a session that changes state may move to another row.
notifications:
  jnxBgpM2Established:
    rows: jnxBgpM2PeerEntry
    proves: {jnxBgpM2PeerState: established}
    reread: [jnxBgpM2PeerEntry, bgpPeerEntry]
    # BGP4-MIB is the preferred source, so the same session must move there too.
    also: &standard-row
      rows: BGP4-MIB::bgpPeerEntry
      when: {jnxBgpM2PeerRoutingInstance: 0}
      where: {bgpPeerRemoteAddr: {from: jnxBgpM2PeerRemoteAddr}}
      proves: {bgpPeerState: established}
  jnxBgpM2BackwardTransition:
    rows: jnxBgpM2PeerEntry
    proves: {jnxBgpM2PeerState: {not: established, assume: idle}}
    reread: [jnxBgpM2PeerEntry, jnxBgpM2PeerErrorsEntry, bgpPeerEntry]
    also: {<<: *standard-row, proves: {bgpPeerState: {not: established, assume: idle}}}
  bgpEstablishedNotification: &standard {reread: [jnxBgpM2PeerEntry, jnxBgpM2PeerErrorsEntry]}
  bgpEstablished: *standard
  bgpBackwardTransNotification: *standard
  bgpBackwardTransition: *standard
