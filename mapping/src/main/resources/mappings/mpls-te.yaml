# Tunnels of RFC 3812 and RFC 4802. A row is one instance (LSP) of a tunnel.
mibs: [MPLS-TE-STD-MIB, GMPLS-TE-STD-MIB, TE-MIB]
when: {implements: [mplsTunnelConfigured, mplsTunnelEntry]}

tables:
  mplsTunnelEntry:
    exists: [mplsTunnelOperStatus]
    values:
      # The instance that speaks for the tunnel: the configured one, the primary, or else the lowest.
      mpls-main-instance:
        first-of:
          - find: mplsTunnelEntry
            on: &tunnel
              mplsTunnelIndex: mplsTunnelIndex
              mplsTunnelIngressLSRId: mplsTunnelIngressLSRId
              mplsTunnelEgressLSRId: mplsTunnelEgressLSRId
            where: {any: [{mplsTunnelInstance: 0}, {equal: [mplsTunnelInstance, mplsTunnelPrimaryInstance]}]}
            get: mplsTunnelInstance
          - {find: mplsTunnelEntry, on: *tunnel, get: mplsTunnelInstance}
      mpls-is-main: {if: {equal: [mplsTunnelInstance, mpls-main-instance]}}
      mpls-ingress: {from: mplsTunnelIngressLSRId, as: ip-address, except: 0.0.0.0}
      mpls-egress: {from: mplsTunnelEgressLSRId, as: ip-address, except: 0.0.0.0}
      mpls-main-name:
        if: {test: mpls-is-main}
        then:
          first-of:
            - {from: mplsTunnelName, except: ""}
            - {format: "tunnel-{mplsTunnelIndex}-{mpls-ingress}-{mpls-egress}"}
            - {format: "tunnel-{mplsTunnelIndex}"}
        unique: {prefer: {mplsTunnelRole: [head, headTail]}}
      mpls-tunnel-name: {find: mplsTunnelEntry, on: *tunnel, get: mpls-main-name}
      mpls-path-name:
        first-of:
          - find: mplsTunnelHopEntry
            on: &option {mplsTunnelHopListIndex: mplsTunnelHopTableIndex, mplsTunnelHopPathOptionIndex: mplsTunnelPathInUse}
            get: {from: mplsTunnelHopPathOptionName, except: ""}
          - {format: "path-{mplsTunnelPathInUse}"}
      mpls-route: {find: mplsTunnelHopEntry, on: *option, get: mpls-route-name}
      mpls-primary-path-name:
        {find: mplsTunnelEntry, on: *tunnel, where: {test: mpls-is-main}, get: mpls-path-name}
      # An instance on the primary's own path is the same path, signalled anew. Detours start at 65536.
      mpls-is-secondary:
        if:
          - {mplsTunnelRole: [head, headTail], has: [mpls-path-name, {from: mplsTunnelInstance, range: [1, 65535]}]}
          - not: {equal: [mpls-path-name, mpls-primary-path-name]}
  mplsTunnelHopEntry:
    exists: [mplsTunnelHopAddrType]
    values:
      # Only the first hop of an explicit path option has it, so that options and not hops compete.
      mpls-route-name:
        if:
          not: {mplsTunnelHopEntryPathComp: dynamic}
          equal:
            - mplsTunnelHopIndex
            - find: mplsTunnelHopEntry
              on: &same-option {mplsTunnelHopListIndex: mplsTunnelHopListIndex, mplsTunnelHopPathOptionIndex: mplsTunnelHopPathOptionIndex}
              get: mplsTunnelHopIndex
        then:
          first-of:
            - {from: mplsTunnelHopPathOptionName, except: ""}
            - {format: "path-{mplsTunnelHopListIndex}-{mplsTunnelHopPathOptionIndex}"}
        unique: true

writes:
  mplsTunnelEntry:
    next-index: {mplsTunnelIndex: mplsTunnelIndexNext}
    owns: {mplsTunnelResourcePointer: mplsTunnelResourceEntry, mplsTunnelHopTableIndex: mplsTunnelHopEntry}
  mplsTunnelHopEntry:
    next-index: {mplsTunnelHopListIndex: mplsTunnelHopListIndexNext}
  mplsTunnelResourceEntry:
    next-index: {mplsTunnelResourceIndex: mplsTunnelResourceIndexNext}
  mplsTunnelCRLDPResEntry:
    part-of: mplsTunnelResourceEntry
  GMPLS-TE-STD-MIB::gmplsTunnelEntry:
    part-of: mplsTunnelEntry
  GMPLS-TE-STD-MIB::gmplsTunnelHopEntry:
    part-of: mplsTunnelHopEntry
    owns:
      gmplsTunnelHopExplicitForwardLabelPtr: GMPLS-LABEL-STD-MIB::gmplsLabelEntry
      gmplsTunnelHopExplicitReverseLabelPtr: GMPLS-LABEL-STD-MIB::gmplsLabelEntry

mappings:
  mpls-tunnels:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]
    rows: mplsTunnelEntry
    where: {test: mpls-is-main}
    create:
      set:
        mplsTunnelInstance: 0
        mplsTunnelIngressLSRId: 0
        mplsTunnelRole: head
        mplsTunnelSignallingProto: rsvp
        mplsTunnelAdminStatus: up
        mplsTunnelPathInUse: 0
    keys:
      name: mpls-main-name
    leaves:
      config/type: {value: P2P}
      config/description: {from: mplsTunnelDescr, except: "", writable: true}
      config/signaling-protocol:
        from: mplsTunnelSignallingProto
        except: [none, other]
        enum: {rsvp: PATH_SETUP_RSVP, crldp: PATH_SETUP_LDP}
        writable: true
        default: PATH_SETUP_RSVP
      config/admin-status:
        {from: mplsTunnelAdminStatus, enum: {up: ADMIN_UP, down: ADMIN_DOWN}, writable: true, default: ADMIN_UP}
      config/source: mpls-ingress
      config/setup-priority: {from: mplsTunnelSetupPrio, writable: true}
      config/hold-priority: {from: mplsTunnelHoldingPrio, writable: true}
      # A tunnel is up while any of its instances is, unless instance 0 tells for all of them.
      state/oper-status:
        if:
          not: {mplsTunnelInstance: 0}
          has: {find: mplsTunnelEntry, on: *tunnel, get: {if: {mplsTunnelOperStatus: up}, then: mplsTunnelInstance}}
        then: {value: UP}
        else:
          from: mplsTunnelOperStatus
          except: unknown
          enum: {up: UP, down: DOWN, testing: DOWN, dormant: DOWN, notPresent: DOWN, lowerLayerDown: DOWN}
      state/role: {from: mplsTunnelRole, enum: {head: INGRESS, transit: TRANSIT, tail: EGRESS}}
      state/counters/bytes: {counter: [mplsTunnelPerfHCBytes, mplsTunnelPerfBytes]}
      state/counters/packets: {counter: [mplsTunnelPerfHCPackets, mplsTunnelPerfPackets]}
      state/counters/path-changes: mplsTunnelPathChanges
      state/counters/state-changes: mplsTunnelStateTransitions
      state/counters/current-path-time:
        if: {mplsTunnelOperStatus: up}
        then: {from: mplsTunnelLastPathChange, scale: 0.01, time: ago}
      bandwidth/config/set-bandwidth:
        {from: mplsTunnelResourceMaxRate, via: mplsTunnelResourcePointer, writable: true, default: 0}
      p2p-tunnel-attributes/config/destination: mpls-egress
      p2p-tunnel-attributes/config/record-route-enabled:
        {from: mplsTunnelSessionAttributes, is: recordRoute, writable: true, default: false}

  mpls-primary-paths: &path
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]/p2p-tunnel-attributes/p2p-primary-path/p2p-primary-path[name]
    rows: mplsTunnelEntry
    where: {test: mpls-is-main, mplsTunnelRole: [head, headTail], has: mpls-path-name}
    merge-rows: true
    # The primary path is in the tunnel's own row, and has the name of its explicit route.
    create: true
    delete: {set: &no-route {mplsTunnelHopTableIndex: 0, mplsTunnelPathInUse: 0}}
    keys:
      tunnel/name: mpls-tunnel-name
      name: mpls-path-name
    leaves:
      config/path-computation-method:
        if: {has: mpls-route}
        then: {value: EXPLICITLY_DEFINED}
        else:
          if: &computed
            any:
              - has: {find: mplsTunnelHopEntry, on: *option, where: {mplsTunnelHopEntryPathComp: dynamic}, get: mplsTunnelHopIndex}
              - {not: {has: mpls-route}, gmplsTunnelPathComp: dynamicFull}
          then: {value: LOCALLY_COMPUTED}
      config/use-cspf: {if: *computed, then: {value: true}}
      config/explicit-path-name:
        from: mpls-route
        writable: true
        refers: {by: [mplsTunnelHopTableIndex, mplsTunnelPathInUse], to: mpls-explicit-routes, key: name}
        unset: *no-route
      config/setup-priority: {from: mplsTunnelSetupPrio, writable: true}
      config/hold-priority: {from: mplsTunnelHoldingPrio, writable: true}
      # This MIB does not name the groups, so they show only where TE-MIB does.
      admin-groups/config/include-any-group: {bits: mplsTunnelIncludeAnyAffinity, names: teAdminGroupName, lowest: 1, writable: true}
      admin-groups/config/include-all-group: {bits: mplsTunnelIncludeAllAffinity, names: teAdminGroupName, lowest: 1, writable: true}
      admin-groups/config/exclude-group: {bits: mplsTunnelExcludeAnyAffinity, names: teAdminGroupName, lowest: 1, writable: true}

  mpls-secondary-paths:
    <<: *path
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/tunnels/tunnel[name]/p2p-tunnel-attributes/p2p-secondary-paths/p2p-secondary-path[name]
    where: {test: mpls-is-secondary}
    create: false
    delete: destroy

  mpls-explicit-routes:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path/named-explicit-paths/named-explicit-path[name]/explicit-route-objects/explicit-route-object[index]
    rows: mplsTunnelHopEntry
    where: {not: {mplsTunnelHopEntryPathComp: dynamic}}
    create: {set: {mplsTunnelHopPathOptionIndex: 1, mplsTunnelHopEntryPathComp: explicit, mplsTunnelHopType: strict}}
    keys:
      name: {find: mplsTunnelHopEntry, on: *same-option, get: mpls-route-name}
      index: mplsTunnelHopIndex
    leaves:
      config/address:
        {if: {mplsTunnelHopAddrType: [ipv4, ipv6]}, then: {from: mplsTunnelHopIpAddr, as: ip-address}, writable: true}
      config/hop-type:
        {if: {mplsTunnelHopInclude: false}, then: {value: EXCLUDE}, else: mplsTunnelHopType, writable: true, default: STRICT}

# The status in these is the one being left or entered, so the kind of trap counts.
notifications:
  mplsTunnelUp:
    rows: mplsTunnelEntry
    proves: {mplsTunnelOperStatus: {not: [down, notPresent], assume: up}}
  mplsTunnelDown: {rows: mplsTunnelEntry, proves: {mplsTunnelOperStatus: down}}
  gmplsTunnelDown: {rows: mplsTunnelEntry, proves: {mplsTunnelOperStatus: down}, reread: gmplsTunnelErrorEntry}
  # A new route is often a new instance, which is another row.
  mplsTunnelRerouted: &moved {rows: mplsTunnelEntry, reread: [mplsTunnelEntry, mplsTunnelARHopEntry]}
  mplsTunnelReoptimized: *moved
