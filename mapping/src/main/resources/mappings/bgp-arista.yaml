# Arista's copy of the BGP4V2 draft. bgp-v2.yaml is derived from this file.
mibs: [ARISTA-BGP4V2-MIB, BGP4-MIB]
profile: arista

tables:
  aristaBgp4V2PeerEntry:
    exists: [aristaBgp4V2PeerState]
    values:
      arista-peer: {from: aristaBgp4V2PeerRemoteAddr, as: ip-address}
      # The MIB numbers routing instances. Only an SNMP context gives one a name.
      arista-instance:
        if: {any: [{aristaBgp4V2PeerInstance: [0, 1]}, {not: {equal: [{gateway: network-instance}, {value: DEFAULT}]}}]}
        then: {gateway: network-instance}
        else: {first-of: [{instance-with: aristaBgp4V2PeerState}, {format: "instance-{aristaBgp4V2PeerInstance}"}]}
      arista-code-in: {from: aristaBgp4V2PeerLastErrorCodeReceived, except: 0}
      arista-code-out: {from: aristaBgp4V2PeerLastErrorCodeSent, except: 0}
  aristaBgp4V2PrefixGaugesEntry:
    exists: [aristaBgp4V2PrefixInPrefixes]
    values:
      arista-afi: {from: aristaBgp4V2PrefixGaugesAfi, as: number}
      arista-safi: {from: aristaBgp4V2PrefixGaugesSafi, as: number}

mappings:
  arista-bgp-standard-rows:
    extends: bgp-neighbors
    where:
      not:
        has:
          find: aristaBgp4V2PeerEntry
          on: {arista-peer: bgpPeerRemoteAddr}
          where: {not: {equal: [arista-instance, {gateway: network-instance}]}}
          get: arista-peer

  # The MIB requires one identifier for all sessions of an instance.
  arista-bgp-global:
    container: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/global
    rows: aristaBgp4V2PeerEntry
    merge-rows: true
    keys:
      name: arista-instance
    leaves:
      config/router-id: {from: aristaBgp4V2PeerLocalIdentifier, as: ip-address, except: 0.0.0.0}

  arista-bgp-neighbors:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]
    rows: aristaBgp4V2PeerEntry
    keys: &peer
      name: arista-instance
      neighbor-address: arista-peer
    leaves:
      config/enabled: {from: aristaBgp4V2PeerAdminStatus, enum: {running: true, halted: false}}
      config/description: {from: aristaBgp4V2PeerDescription, except: ""}
      config/peer-as: {from: aristaBgp4V2PeerRemoteAs, as: as-number, except: 0, placeholder: 23456}
      state/local-as: {from: aristaBgp4V2PeerLocalAs, as: as-number, except: 0, placeholder: 23456}
      state/session-state: aristaBgp4V2PeerState
      state/established-transitions: {from: aristaBgp4V2PeerFsmEstablishedTransitions, mode: on-change}
      state/last-established:
        if: {any: [{aristaBgp4V2PeerState: established}, {not: {aristaBgp4V2PeerFsmEstablishedTime: 0}}]}
        then: {from: aristaBgp4V2PeerFsmEstablishedTime, time: ago}
      state/messages/received/UPDATE: aristaBgp4V2PeerInUpdates
      state/messages/received/last-notification-error-code: {from: arista-code-in, enum: bgp-error-code}
      state/messages/received/last-notification-error-subcode:
        {format: "{arista-code-in}/{aristaBgp4V2PeerLastErrorSubCodeReceived}", enum: bgp-error-subcode}
      state/messages/received/last-notification-time:
        {from: aristaBgp4V2PeerLastErrorReceivedTime, except: 0, time: since-boot}
      state/messages/sent/UPDATE: aristaBgp4V2PeerOutUpdates
      state/messages/sent/last-notification-error-code: {from: arista-code-out, enum: bgp-error-code}
      state/messages/sent/last-notification-error-subcode:
        {format: "{arista-code-out}/{aristaBgp4V2PeerLastErrorSubCodeSent}", enum: bgp-error-subcode}
      state/messages/sent/last-notification-time: {from: aristaBgp4V2PeerLastErrorSentTime, except: 0, time: since-boot}
      timers/config/connect-retry: aristaBgp4V2PeerConnectRetryInterval
      timers/config/hold-time: aristaBgp4V2PeerHoldTimeConfigured
      timers/config/keepalive-interval: aristaBgp4V2PeerKeepAliveConfigured
      timers/config/minimum-advertisement-interval: aristaBgp4V2PeerMinRouteAdverInterval
      timers/state/negotiated-hold-time: {if: {aristaBgp4V2PeerState: established}, then: aristaBgp4V2PeerHoldTime}
      transport/state/local-address: {from: aristaBgp4V2PeerLocalAddr, as: ip-address, except: [0.0.0.0, "::"]}
      transport/state/local-port: {from: aristaBgp4V2PeerLocalPort, except: 0}
      transport/state/remote-address: arista-peer
      transport/state/remote-port: {from: aristaBgp4V2PeerRemotePort, except: 0}

  arista-bgp-prefixes:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]/afi-safis/afi-safi[afi-safi-name]
    rows: aristaBgp4V2PrefixGaugesEntry
    keys:
      <<: *peer
      afi-safi-name: {format: "{arista-afi}/{arista-safi}", enum: afi-safi}
    leaves:
      state/prefixes/received-pre-policy: {from: aristaBgp4V2PrefixInPrefixes, mode: sample}
      state/prefixes/received: {from: aristaBgp4V2PrefixInPrefixesAccepted, mode: sample}
      state/prefixes/sent: {from: aristaBgp4V2PrefixOutPrefixes, mode: sample}

# A peer may be in both tables, and a router may send either kind of notification alone.
notifications:
  aristaBgp4V2EstablishedNotification:
    rows: aristaBgp4V2PeerEntry
    proves: {aristaBgp4V2PeerState: established}
    reread: bgpPeerEntry
    # BGP4-MIB is the preferred source, so the same session must move there too.
    also: &standard-row
      rows: BGP4-MIB::bgpPeerEntry
      when: {aristaBgp4V2PeerInstance: [0, 1]}
      where: {bgpPeerRemoteAddr: {from: aristaBgp4V2PeerRemoteAddr}}
      proves: {bgpPeerState: established}
  aristaBgp4V2BackwardTransitionNotification:
    rows: aristaBgp4V2PeerEntry
    proves: {aristaBgp4V2PeerState: {not: established, assume: idle}}
    reread: [aristaBgp4V2PeerErrorsEntry, bgpPeerEntry]
    also: {<<: *standard-row, proves: {bgpPeerState: {not: established, assume: idle}}}
  bgpEstablishedNotification: &standard {reread: [aristaBgp4V2PeerEntry, aristaBgp4V2PeerErrorsEntry]}
  bgpEstablished: *standard
  bgpBackwardTransNotification: *standard
  bgpBackwardTransition: *standard
