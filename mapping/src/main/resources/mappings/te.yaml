# Tunnels of RFC 3970. te-draft.yaml is derived from this file.
mibs: [TE-MIB]
when: {implements: [teConfiguredTunnels, teTunnelEntry, teAdminGroupEntry]}

tables:
  teTunnelEntry:
    exists: [teTunnelName]
    slow: [teTunnelName]
  tePathEntry:
    exists: [tePathType]
    values:
      te-path-tunnel: teTunnelIndex
      te-path-tunnel-name: {from: teTunnelName, at: [te-path-tunnel]}
      te-path-name: {first-of: [{from: tePathName, except: ""}, {format: "path-{tePathIndex}"}]}
      te-path-kbps: tePathBandwidth
      # The MIB gives a hop list no name, so it takes that of the first path that follows it.
      te-route-name: {if: {not: {tePathConfiguredRoute: 0}}, then: te-path-name, unique: true}
  tePathHopEntry:
    exists: [tePathHopAddrType]

writes:
  teTunnelEntry:
    next-index: {teTunnelIndex: teNextTunnelIndex}
  tePathEntry:
    part-of: teTunnelEntry
    next-index: {tePathIndex: teTunnelNextPathIndex}
    owns: {tePathConfiguredRoute: tePathHopEntry}
  tePathHopEntry:
    next-index: {teHopListIndex: teNextPathHopIndex}

mappings:
  te-admin-groups:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/te-global-attributes/mpls-admin-groups/admin-group[admin-group-name]
    rows: teAdminGroupEntry
    create: true
    keys:
      admin-group-name: teAdminGroupName
    leaves:
      config/bit-position: {from: teAdminGroupNumber, offset: -1}

  te-tunnels:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]
    rows: teTunnelEntry
    create: true
    keys:
      name: teTunnelName
    leaves:
      config/type: {value: P2P}
      config/source:
        if: {teTunnelSourceAddressType: [ipv4, ipv6]}
        then: {from: teTunnelSourceAddress, as: ip-address}
        writable: true
        unset: {teTunnelSourceAddressType: unknown, teTunnelSourceAddress: ""}
        # The router picks a source if it is given none.
        omitted: keep
      state/oper-status: {from: teTunnelState, except: unknown, enum: {up: UP, down: DOWN, testing: DOWN}}
      state/counters/bytes: {counter: [teTunnelOctets, teTunnelLPOctets]}
      state/counters/packets: {counter: [teTunnelPackets, teTunnelLPPackets]}
      state/counters/path-changes: teTunnelPathChanges
      state/counters/state-changes: teTunnelTransitions
      state/counters/online-time:
        if: {teTunnelState: up}
        then: {from: teTunnelLastTransition, scale: 0.01, time: ago}
      state/counters/current-path-time:
        if: {teTunnelState: up}
        then: {from: teTunnelLastPathChange, scale: 0.01, time: ago}
      p2p-tunnel-attributes/config/destination:
        if: {teTunnelDestinationAddressType: [ipv4, ipv6]}
        then: {from: teTunnelDestinationAddress, as: ip-address}
        writable: true

  # OpenConfig has these on the tunnel; the MIB, on each path.
  te-tunnel-constraints:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]
    rows: tePathEntry
    where: {tePathType: primary}
    merge-rows: true
    keys:
      name: te-path-tunnel-name
    leaves:
      config/setup-priority: {from: tePathSetupPriority, writable: true, default: 7}
      config/hold-priority: {from: tePathHoldPriority, writable: true, default: 0}
      bandwidth/config/set-bandwidth: {from: te-path-kbps, writable: true, default: 0}
      p2p-tunnel-attributes/config/record-route-enabled: {from: tePathProperties, is: recordRoute, writable: true, default: false}

  te-primary-paths: &path
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]/p2p-tunnel-attributes/p2p-primary-path/p2p-primary-path[name]
    rows: tePathEntry
    where: {tePathType: primary}
    create: {set: {tePathType: primary, tePathConfiguredRoute: 0}}
    keys:
      tunnel/name: te-path-tunnel-name
      name: te-path-name
    leaves:
      config/path-computation-method:
        from: {from: tePathConfiguredRoute, is: 0}
        enum: {true: LOCALLY_COMPUTED, false: EXPLICITLY_DEFINED}
        writable: true
        default: LOCALLY_COMPUTED
      config/use-cspf: {if: {tePathConfiguredRoute: 0}, then: {from: tePathProperties, is: cspf}, writable: true, default: false}
      config/explicit-path-name:
        find: tePathEntry
        on: {tePathConfiguredRoute: tePathConfiguredRoute}
        get: te-route-name
        writable: true
        refers: {by: tePathConfiguredRoute, to: te-explicit-routes, key: name}
        unset: {tePathConfiguredRoute: 0}
      config/setup-priority: {from: tePathSetupPriority, writable: true, default: 7}
      config/hold-priority: {from: tePathHoldPriority, writable: true, default: 0}
      admin-groups/config/include-any-group: {bits: tePathIncludeAny, names: teAdminGroupName, lowest: 1, writable: true}
      admin-groups/config/include-all-group: {bits: tePathIncludeAll, names: teAdminGroupName, lowest: 1, writable: true}
      admin-groups/config/exclude-group: {bits: tePathExclude, names: teAdminGroupName, lowest: 1, writable: true}

  te-secondary-paths:
    <<: *path
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]/p2p-tunnel-attributes/p2p-secondary-paths/p2p-secondary-path[name]
    where: {tePathType: [standby, secondary]}
    create: {set: {tePathType: secondary, tePathConfiguredRoute: 0}}

  # Every backup path of a tunnel stands behind its primary one.
  te-candidate-paths:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]/p2p-tunnel-attributes/p2p-primary-path/p2p-primary-path[name]/candidate-secondary-paths/candidate-secondary-path[secondary-path]
    rows: tePathEntry
    where:
      tePathType: [standby, secondary]
      has: &primary {find: tePathEntry, on: {te-path-tunnel: te-path-tunnel}, where: {tePathType: primary}, get: te-path-name}
    keys:
      tunnel/name: te-path-tunnel-name
      name: *primary
      secondary-path: te-path-name
    leaves:
      state/active: {from: tePathOperStatus, except: unknown, is: operational}

  # Lists of computed and recorded hops share the table; no path is configured to follow those.
  te-explicit-routes:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/named-explicit-paths/named-explicit-path[name]/explicit-route-objects/explicit-route-object[index]
    rows: tePathHopEntry
    create: true
    where:
      has: &route {find: tePathEntry, on: {tePathConfiguredRoute: teHopListIndex}, get: te-route-name}
    keys:
      name: *route
      index: tePathHopIndex
    leaves:
      config/address: {if: {tePathHopAddrType: [ipv4, ipv6]}, then: {from: tePathHopAddress, as: ip-address}, writable: true}
      config/hop-type: {from: tePathHopType, except: unknown}

notifications:
  teTunnelUp: {rows: teTunnelEntry, proves: {teTunnelState: up}, reread: tePathEntry}
  teTunnelDown: {rows: teTunnelEntry, proves: {teTunnelState: down}, reread: tePathEntry}
  teTunnelChanged: {rows: teTunnelEntry, reread: [tePathEntry, tePathHopEntry]}
  teTunnelRerouted: {rows: teTunnelEntry, reread: [tePathEntry, tePathHopEntry]}
