# A row is one address family of one peer.
mibs: [HUAWEI-BGP-VPN-MIB, BGP4-MIB]
profile: huawei

tables:
  hwBgpPeerEntry:
    exists: [hwBgpPeerState]
    values:
      huawei-peer: {from: hwBgpPeerIPAddr, as: ip-address}
      huawei-instance:
        if: {hwBgpPeerInstanceId: 0}
        then: {value: DEFAULT}
        else: {first-of: [{from: hwBgpPeerVrfName, as: text, except: ""}, {format: "instance-{hwBgpPeerInstanceId}"}]}
      huawei-afi: {from: hwBgpPeerAddrFamilyAfi, as: number}
      huawei-safi: {from: hwBgpPeerAddrFamilySafi, as: number}
  hwBgpPeerStatisticEntry:
    exists: [hwBgpPeerInUpdateMsgs]
    values:
      huawei-counted-peer: {from: hwBgpPeerAddr, as: ip-address}

mappings:
  huawei-bgp-standard-rows:
    extends: bgp-neighbors
    where:
      not:
        has:
          find: hwBgpPeerEntry
          on: {huawei-peer: bgpPeerRemoteAddr}
          where: {not: {equal: [huawei-instance, {gateway: network-instance}]}}
          get: huawei-peer

  huawei-bgp-neighbors:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]
    rows: hwBgpPeerEntry
    merge-rows: true
    keys: &peer
      name: huawei-instance
      neighbor-address: huawei-peer
    leaves:
      config/enabled: {from: hwBgpPeerAdminStatus, enum: {start: true, stop: false}}
      config/peer-as: {from: hwBgpPeerRemoteAs, as: as-number, except: 0, placeholder: 23456}
      state/session-state: hwBgpPeerState
      state/established-transitions: hwBgpPeerFsmEstablishedCounter
      state/last-established:
        if: {any: [{hwBgpPeerState: established}, {not: {hwBgpPeerFsmEstablishedTime: 0}}]}
        then: {from: hwBgpPeerFsmEstablishedTime, time: ago}
      state/messages/received/UPDATE:
        first-of:
          - hwBgpPeerInUpdateMsgCounter
          - &counted
            find: hwBgpPeerStatisticEntry
            on: {hwBgpPeerVrfInstanceId: hwBgpPeerInstanceId, huawei-counted-peer: huawei-peer}
            get: hwBgpPeerInUpdateMsgs
      state/messages/sent/UPDATE: {first-of: [hwBgpPeerOutUpdateMsgCounter, {<<: *counted, get: hwBgpPeerOutUpdateMsgs}]}
      state/messages/received/NOTIFICATION: hwBgpPeerInNotificationMsgCounter
      state/messages/sent/NOTIFICATION: hwBgpPeerOutNotificationMsgCounter
      transport/state/remote-address: huawei-peer

  huawei-bgp-prefixes:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address]/afi-safis/afi-safi[afi-safi-name]
    rows: hwBgpPeerEntry
    keys:
      <<: *peer
      afi-safi-name: {format: "{huawei-afi}/{huawei-safi}", enum: afi-safi}
    leaves:
      state/prefixes/received: hwBgpPeerPrefixRcvCounter
      state/prefixes/installed: hwBgpPeerPrefixActiveCounter
      state/prefixes/sent: hwBgpPeerPrefixAdvCounter

# A notification names one of the peer's rows, so the others are read too.
notifications:
  hwBgpPeerEstablished:
    rows: hwBgpPeerEntry
    proves: {hwBgpPeerState: established}
    reread: &both [hwBgpPeerEntry, bgpPeerEntry]
    # BGP4-MIB is the preferred source, so the same session must move there too.
    also: &standard-row
      rows: BGP4-MIB::bgpPeerEntry
      when: {hwBgpPeerInstanceId: 0}
      where: {bgpPeerRemoteAddr: {from: hwBgpPeerIPAddr}}
      proves: {bgpPeerState: established}
  hwBgpPeerBackwardTransition:
    rows: hwBgpPeerEntry
    proves: {hwBgpPeerState: {not: established, assume: idle}}
    reread: *both
    also: {<<: *standard-row, proves: {bgpPeerState: {not: established, assume: idle}}}
  hwBgpPeerAvailable: {reread: *both}
  hwBgpPeerUnavailable: {reread: *both}
  bgpEstablishedNotification: &standard {reread: hwBgpPeerEntry}
  bgpEstablished: *standard
  bgpBackwardTransNotification: *standard
  bgpBackwardTransition: *standard
