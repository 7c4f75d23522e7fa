mibs: [CISCO-BGP4-MIB, BGP4-MIB]
profile: cisco

tables:
  cbgpPeer2Entry:
    exists: [cbgpPeer2State]
  cbgpPeer2AddrFamilyPrefixEntry:
    exists: [cbgpPeer2AcceptedPrefixes]
    values:
      cisco-afi: {from: cbgpPeer2AddrFamilyAfi, as: number}
      cisco-safi: {from: cbgpPeer2AddrFamilySafi, as: number}
      cisco-family: {format: "{cisco-afi}/{cisco-safi}", enum: afi-safi}
      cisco-limit: {from: cbgpPeer2PrefixAdminLimit, except: 0}
      cisco-threshold: {from: cbgpPeer2PrefixThreshold, except: 0}
  cbgpPeerAddrFamilyPrefixEntry:
    exists: [cbgpPeerAcceptedPrefixes]
    values:
      cisco-v4-afi: {from: cbgpPeerAddrFamilyAfi, as: number}
      cisco-v4-safi: {from: cbgpPeerAddrFamilySafi, as: number}
      cisco-v4-family: {format: "{cisco-v4-afi}/{cisco-v4-safi}", enum: afi-safi}
      cisco-v4-limit: {from: cbgpPeerPrefixAdminLimit, except: 0}
      cisco-v4-threshold: {from: cbgpPeerPrefixThreshold, except: 0}

writes:
  cbgpPeer2AdminStatus: {effect: disruptive}

mappings:
  cisco-bgp-global:
    container: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/global
    keys:
      name: {gateway: network-instance}
    leaves:
      config/as: {from: cbgpLocalAs, as: as-number, except: 0, placeholder: 23456}

  cisco-bgp-neighbors:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]
    rows: cbgpPeer2Entry
    keys: &peer
      name: {gateway: network-instance}
      neighbor-address: {from: cbgpPeer2RemoteAddr, as: ip-address}
    leaves:
      config/enabled: {from: cbgpPeer2AdminStatus, enum: {start: true, stop: false}, writable: true, default: true}
      config/peer-as: {from: cbgpPeer2RemoteAs, as: as-number, except: 0, placeholder: 23456}
      state/local-as: {from: cbgpPeer2LocalAs, as: as-number, except: 0, placeholder: 23456}
      state/session-state: cbgpPeer2State
      state/established-transitions: {from: cbgpPeer2FsmEstablishedTransitions, mode: on-change}
      state/last-established:
        if: {any: [{cbgpPeer2State: established}, {not: {cbgpPeer2FsmEstablishedTime: 0}}]}
        then: {from: cbgpPeer2FsmEstablishedTime, time: ago}
      state/messages/received/UPDATE: cbgpPeer2InUpdates
      state/messages/sent/UPDATE: cbgpPeer2OutUpdates
      timers/config/connect-retry: {from: cbgpPeer2ConnectRetryInterval, writable: true}
      timers/config/hold-time: {from: cbgpPeer2HoldTimeConfigured, writable: true}
      timers/config/keepalive-interval: {from: cbgpPeer2KeepAliveConfigured, writable: true}
      timers/config/minimum-advertisement-interval: {from: cbgpPeer2MinRouteAdvertisementInterval, writable: true}
      timers/state/negotiated-hold-time: {if: {cbgpPeer2State: established}, then: cbgpPeer2HoldTime}
      transport/state/local-address: {from: cbgpPeer2LocalAddr, as: ip-address, except: [0.0.0.0, "::"]}
      transport/state/local-port: {from: cbgpPeer2LocalPort, except: 0}
      transport/state/remote-address: {from: cbgpPeer2RemoteAddr, as: ip-address}
      transport/state/remote-port: {from: cbgpPeer2RemotePort, except: 0}

  # The MIB's count of advertised prefixes only ever grows, so it is not OpenConfig's `sent`.
  cisco-bgp-prefixes:
    list: &family /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]/afi-safis/afi-safi[afi-safi-name]
    rows: cbgpPeer2AddrFamilyPrefixEntry
    keys: {<<: *peer, afi-safi-name: cisco-family}
    leaves:
      state/prefixes/received: cbgpPeer2AcceptedPrefixes
      ipv4-unicast/prefix-limit/config/max-prefixes: {if: {cisco-family: IPV4_UNICAST}, then: cisco-limit}
      ipv4-unicast/prefix-limit/config/warning-threshold-pct: {if: {cisco-family: IPV4_UNICAST}, then: cisco-threshold}
      ipv6-unicast/prefix-limit/config/max-prefixes: {if: {cisco-family: IPV6_UNICAST}, then: cisco-limit}
      ipv6-unicast/prefix-limit/config/warning-threshold-pct: {if: {cisco-family: IPV6_UNICAST}, then: cisco-threshold}

  # The older table, for peers with an IPv4 address.
  cisco-bgp-v4-prefixes:
    list: *family
    rows: cbgpPeerAddrFamilyPrefixEntry
    keys:
      name: {gateway: network-instance}
      neighbor-address: bgpPeerRemoteAddr
      afi-safi-name: cisco-v4-family
    leaves:
      state/prefixes/received: cbgpPeerAcceptedPrefixes
      ipv4-unicast/prefix-limit/config/max-prefixes: {if: {cisco-v4-family: IPV4_UNICAST}, then: cisco-v4-limit}
      ipv4-unicast/prefix-limit/config/warning-threshold-pct: {if: {cisco-v4-family: IPV4_UNICAST}, then: cisco-v4-threshold}

# A peer may be in both tables, and a router may send either kind of notification alone.
notifications:
  cbgpPeer2EstablishedNotification:
    rows: cbgpPeer2Entry
    proves: {cbgpPeer2State: established}
    reread: bgpPeerEntry
    # BGP4-MIB is the preferred source, so the same session must move there too.
    also: &standard-row
      rows: BGP4-MIB::bgpPeerEntry
      where: {bgpPeerRemoteAddr: {from: cbgpPeer2RemoteAddr}}
      proves: {bgpPeerState: established}
  cbgpPeer2BackwardTransNotification: &backward
    rows: cbgpPeer2Entry
    proves: {cbgpPeer2State: {not: established, assume: idle}}
    reread: bgpPeerEntry
    also: {<<: *standard-row, proves: {bgpPeerState: {not: established, assume: idle}}}
  cbgpPeer2BackwardTransition: *backward
  cbgpPeer2FsmStateChange: {rows: cbgpPeer2Entry, reread: bgpPeerEntry}
  cbgpBackwardTransition: {rows: bgpPeerEntry, proves: {bgpPeerState: {not: established, assume: idle}}}
  cbgpFsmStateChange: {rows: bgpPeerEntry}
  cbgpPeer2PrefixThresholdExceeded: {rows: cbgpPeer2AddrFamilyPrefixEntry}
  cbgpPeer2PrefixThresholdClear: {rows: cbgpPeer2AddrFamilyPrefixEntry}
  cbgpPrefixThresholdExceeded: {rows: cbgpPeerAddrFamilyPrefixEntry}
  cbgpPrefixThresholdClear: {rows: cbgpPeerAddrFamilyPrefixEntry}
  bgpEstablishedNotification: &standard {reread: cbgpPeer2Entry}
  bgpEstablished: *standard
  bgpBackwardTransNotification: *standard
  bgpBackwardTransition: *standard
