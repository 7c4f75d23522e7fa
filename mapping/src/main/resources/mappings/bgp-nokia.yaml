mibs: [TIMETRA-BGP-MIB, TIMETRA-VRTR-MIB, BGP4-MIB]
profile: nokia

tables:
  tBgpPeerNgEntry:
    exists: [tBgpPeerNgConnState]
    values:
      nokia-peer: {from: tBgpPeerNgAddress, as: ip-address}
      nokia-peer-instance: {from: nokia-instance, at: tBgpPeerNgInstanceIndex}

writes:
  tBgpPeerNgShutdown: {effect: disruptive}

mappings:
  # BGP4-MIB shows one virtual router, so its row stands if that router has the peer.
  nokia-bgp-standard-rows:
    extends: bgp-neighbors
    where:
      any:
        - has: {find: tBgpPeerNgEntry, on: {nokia-peer: bgpPeerRemoteAddr, nokia-peer-instance: {gateway: network-instance}}, get: nokia-peer}
        - not: {has: {find: tBgpPeerNgEntry, on: {nokia-peer: bgpPeerRemoteAddr}, get: nokia-peer}}

  nokia-bgp-global:
    container: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/global
    rows: vRtrConfEntry
    where:
      any:
        - has: {from: tBgpInstanceRowStatus, at: vRtrID}
        - has: {find: tBgpPeerNgEntry, on: {tBgpPeerNgInstanceIndex: vRtrID}, get: nokia-peer}
    keys:
      name: nokia-instance
    leaves:
      config/as: {from: vRtrAS4Byte, as: as-number, except: 0}
      config/router-id: {from: vRtrRouterId, except: 0.0.0.0}
      confederation/config/identifier: {from: vRtrConfederationAS4Byte, as: as-number, except: 0}

  nokia-bgp-neighbors:
    list: &neighbor /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]
    rows: tBgpPeerNgEntry
    keys: &peer
      name: nokia-peer-instance
      neighbor-address: nokia-peer
    leaves:
      config/enabled: {from: tBgpPeerNgShutdown, enum: {true: false, false: true}, writable: true, default: true}
      config/description: {from: tBgpPeerNgDescription, except: ""}
      # A dynamic neighbour has no configured AS.
      config/peer-as:
        first-of:
          - {from: tBgpPeerNgPeerAS4Byte, as: as-number, except: 0}
          - {from: tBgpPeerOperAS4Byte, as: as-number, except: 0}
        mode: on-change
      config/peer-type: {from: tBgpPeerNgPeerType, except: noType}
      config/route-flap-damping: tBgpPeerNgDampening
      state/local-as: {from: tBgpPeerNgLocalAS4Byte, as: as-number, except: 0}
      state/session-state: tBgpPeerNgConnState
      state/queues/input: {from: tBgpPeerNgOperInputQueueMsgs, mode: sample}
      state/queues/output: {from: tBgpPeerNgOperOutputQueueMsgs, mode: sample}
      timers/config/connect-retry: {from: tBgpPeerNgConnectRetry, writable: true}
      timers/config/hold-time: {from: tBgpPeerNgHoldTime, writable: true}
      timers/config/keepalive-interval: {from: tBgpPeerNgKeepAlive, writable: true}
      timers/config/minimum-advertisement-interval: {from: tBgpPeerNgMinRouteAdvertisement, writable: true}
      transport/config/passive-mode: tBgpPeerNgPassive
      transport/state/local-address: {from: tBgpPeerNgLocalAddress, as: ip-address, except: [0.0.0.0, "::"]}
      transport/state/remote-address: nokia-peer
      transport/state/tcp-mss: {from: tBgpPeerOperTcpMss, except: 0}
      ebgp-multihop/config/multihop-ttl: {from: tBgpPeerNgMultihop, except: 0}
      route-reflector/config/route-reflector-cluster-id: {from: tBgpPeerNgClusterId, except: 0.0.0.0}
      as-path-options/config/replace-peer-as: tBgpPeerNgASOverride
      error-handling/state/erroneous-update-messages: tBgpPeerNgOperUpdateErrors
      graceful-restart/config/enabled: tBgpPeerNgGracefulRestart
      graceful-restart/config/restart-time: tBgpPeerNgGRRestartTime
      graceful-restart/config/stale-routes-time: tBgpPeerNgGRStaleRoute

  # Every peer has columns for every family. The received count includes what was rejected.
  nokia-bgp-prefixes:
    list: *neighbor
    rows: tBgpPeerNgEntry
    keys: *peer
    leaves:
      afi-safis/afi-safi[afi-safi-name=IPV4_UNICAST]/state/prefixes/received-pre-policy: tBgpPeerNgOperReceivedPrefixes
      afi-safis/afi-safi[afi-safi-name=IPV4_UNICAST]/state/prefixes/received:
        {difference: [tBgpPeerNgOperReceivedPrefixes, tBgpPeerNgOperIpv4RejPfxs]}
      afi-safis/afi-safi[afi-safi-name=IPV4_UNICAST]/state/prefixes/installed: {from: tBgpPeerNgOperActivePrefixes, mode: sample}
      afi-safis/afi-safi[afi-safi-name=IPV4_UNICAST]/state/prefixes/sent: tBgpPeerNgOperSentPrefixes
      afi-safis/afi-safi[afi-safi-name=IPV6_UNICAST]/state/prefixes/received-pre-policy: tBgpPeerNgOperV6ReceivedPrefixes
      afi-safis/afi-safi[afi-safi-name=IPV6_UNICAST]/state/prefixes/received:
        {difference: [tBgpPeerNgOperV6ReceivedPrefixes, tBgpPeerNgOperIpv6RejPfxs]}
      afi-safis/afi-safi[afi-safi-name=IPV6_UNICAST]/state/prefixes/installed: {from: tBgpPeerNgOperV6ActivePrefixes, mode: sample}
      afi-safis/afi-safi[afi-safi-name=IPV6_UNICAST]/state/prefixes/sent: tBgpPeerNgOperV6SentPrefixes
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV4_UNICAST]/state/prefixes/received-pre-policy: tBgpPeerNgOperVpnRecvPrefixes
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV4_UNICAST]/state/prefixes/received:
        {difference: [tBgpPeerNgOperVpnRecvPrefixes, tBgpPeerNgOperVpnIpv4RejPfxs]}
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV4_UNICAST]/state/prefixes/installed: {from: tBgpPeerNgOperVpnActivePrefixes, mode: sample}
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV4_UNICAST]/state/prefixes/sent: tBgpPeerNgOperVpnSentPrefixes
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV6_UNICAST]/state/prefixes/received-pre-policy: tBgpPeerNgOperVpnIpv6RecvPfxs
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV6_UNICAST]/state/prefixes/received:
        {difference: [tBgpPeerNgOperVpnIpv6RecvPfxs, tBgpPeerNgOperVpnIpv6RejPfxs]}
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV6_UNICAST]/state/prefixes/installed: {from: tBgpPeerNgOperVpnIpv6ActivePfxs, mode: sample}
      afi-safis/afi-safi[afi-safi-name=L3VPN_IPV6_UNICAST]/state/prefixes/sent: tBgpPeerNgOperVpnIpv6SentPfxs
      afi-safis/afi-safi[afi-safi-name=IPV4_LABELED_UNICAST]/state/prefixes/received-pre-policy: tBgpPeerNgOperLabelV4RecvPfxs
      afi-safis/afi-safi[afi-safi-name=IPV4_LABELED_UNICAST]/state/prefixes/received:
        {difference: [tBgpPeerNgOperLabelV4RecvPfxs, tBgpPeerNgOperLabelV4RejPfxs]}
      afi-safis/afi-safi[afi-safi-name=IPV4_LABELED_UNICAST]/state/prefixes/installed: {from: tBgpPeerNgOperLabelV4ActivePfxs, mode: sample}
      afi-safis/afi-safi[afi-safi-name=IPV4_LABELED_UNICAST]/state/prefixes/sent: tBgpPeerNgOperLabelV4SentPfxs
      afi-safis/afi-safi[afi-safi-name=IPV6_LABELED_UNICAST]/state/prefixes/received-pre-policy: tBgpPeerNgOperLabelV6RecvPfxs
      afi-safis/afi-safi[afi-safi-name=IPV6_LABELED_UNICAST]/state/prefixes/received:
        {difference: [tBgpPeerNgOperLabelV6RecvPfxs, tBgpPeerNgOperLabelV6RejPfxs]}
      afi-safis/afi-safi[afi-safi-name=IPV6_LABELED_UNICAST]/state/prefixes/installed: {from: tBgpPeerNgOperLabelV6ActivePfxs, mode: sample}
      afi-safis/afi-safi[afi-safi-name=IPV6_LABELED_UNICAST]/state/prefixes/sent: tBgpPeerNgOperLabelV6SentPfxs
      afi-safis/afi-safi[afi-safi-name=L2VPN_VPLS]/state/prefixes/received-pre-policy: tBgpPeerNgOperl2VpnRecvPfxs
      afi-safis/afi-safi[afi-safi-name=L2VPN_VPLS]/state/prefixes/received:
        {difference: [tBgpPeerNgOperl2VpnRecvPfxs, tBgpPeerNgOperl2VpnRejPfxs]}
      afi-safis/afi-safi[afi-safi-name=L2VPN_VPLS]/state/prefixes/installed: {from: tBgpPeerNgOperl2VpnActivePfxs, mode: sample}
      afi-safis/afi-safi[afi-safi-name=L2VPN_VPLS]/state/prefixes/sent: tBgpPeerNgOperl2VpnSentPfxs
      afi-safis/afi-safi[afi-safi-name=L2VPN_EVPN]/state/prefixes/received-pre-policy: tBgpPeerNgOperEvpnRecvPfxs
      afi-safis/afi-safi[afi-safi-name=L2VPN_EVPN]/state/prefixes/received:
        {difference: [tBgpPeerNgOperEvpnRecvPfxs, tBgpPeerNgOperEvpnRejPfxs]}
      afi-safis/afi-safi[afi-safi-name=L2VPN_EVPN]/state/prefixes/installed: {from: tBgpPeerNgOperEvpnActivePfxs, mode: sample}
      afi-safis/afi-safi[afi-safi-name=L2VPN_EVPN]/state/prefixes/sent: tBgpPeerNgOperEvpnSentPfxs
      afi-safis/afi-safi[afi-safi-name=IPV4_FLOWSPEC]/state/prefixes/received-pre-policy: tBgpPeerNgOperFlowIpv4RecvPfxs
      afi-safis/afi-safi[afi-safi-name=IPV4_FLOWSPEC]/state/prefixes/received:
        {difference: [tBgpPeerNgOperFlowIpv4RecvPfxs, tBgpPeerNgOperFlowIpv4RejPfxs]}
      afi-safis/afi-safi[afi-safi-name=IPV4_FLOWSPEC]/state/prefixes/installed: {from: tBgpPeerNgOperFlowIpv4ActivePfxs, mode: sample}
      afi-safis/afi-safi[afi-safi-name=IPV4_FLOWSPEC]/state/prefixes/sent: tBgpPeerNgOperFlowIpv4SentPfxs
      afi-safis/afi-safi[afi-safi-name=LINKSTATE]/state/prefixes/received-pre-policy: tBgpPeerNgOperBgpLsRecvPfxs
      afi-safis/afi-safi[afi-safi-name=LINKSTATE]/state/prefixes/received:
        {difference: [tBgpPeerNgOperBgpLsRecvPfxs, tBgpPeerNgOperBgpLsRejPfxs]}
      afi-safis/afi-safi[afi-safi-name=LINKSTATE]/state/prefixes/installed: {from: tBgpPeerNgOperBgpLsActivePfxs, mode: sample}
      afi-safis/afi-safi[afi-safi-name=LINKSTATE]/state/prefixes/sent: tBgpPeerNgOperBgpLsSentPfxs

# Nokia sends its own for IPv6 peers, and the standard ones for IPv4 peers.
notifications:
  tBgpNgEstablished:
    rows: tBgpPeerNgEntry
    proves: {tBgpPeerNgConnState: established}
    # BGP4-MIB is the preferred source, so the same session must move there too.
    also: &standard-row
      rows: BGP4-MIB::bgpPeerEntry
      when: {tBgpPeerNgInstanceIndex: 1}
      where: {bgpPeerRemoteAddr: {from: tBgpPeerNgAddress}}
      proves: {bgpPeerState: established}
  tBgpNgBackwardTransition:
    rows: tBgpPeerNgEntry
    proves: {tBgpPeerNgConnState: {not: established, assume: idle}}
    also: {<<: *standard-row, proves: {bgpPeerState: {not: established, assume: idle}}}
  bgpEstablishedNotification: &standard {reread: tBgpPeerNgEntry}
  bgpEstablished: *standard
  bgpBackwardTransNotification: *standard
  bgpBackwardTransition: *standard
