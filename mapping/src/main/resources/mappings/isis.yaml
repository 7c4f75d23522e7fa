# RFC 4444. isis-cisco.yaml is derived from this file. Levels go by number, with 3 for both.
mibs: [ISIS-MIB]
when: {implements: [isisSysID, isisCircEntry, isisISAdjEntry]}

enums:
  level-type: {1: LEVEL_1, 2: LEVEL_2, 3: LEVEL_1_2}
  adjacency-state: {up: UP, down: DOWN, initializing: INIT, failed: FAILED}
  nlpid: {ip: IPV4, ipV6: IPV6}

tables:
  isisManAreaAddrEntry:
    exists: [isisManAreaAddrExistState]
  isisSysLevelEntry:
    exists: [isisSysLevelState]
    values:
      isis-level: {from: isisSysLevelIndex, as: number}
  isisCircEntry:
    exists: [isisCircIfIndex, isisCircAdminState]
    values:
      # A circuit that does not lead to an ifTable row still has its adjacencies.
      isis-circuit-port: {from: isisCircIfIndex, except: 0}
      isis-interface:
        first-of:
          - {from: interface-name, at: isis-circuit-port}
          - {format: "if{isis-circuit-port}"}
          - {format: "circuit-{isisCircIndex}"}
      # A circuit that is set to both levels runs those of the system.
      isis-circuit-levels:
        first-of:
          - {from: isisCircLevelType, as: number, range: [1, 2]}
          - {from: isisSysLevelType, as: number, range: [1, 2]}
          - {from: isisCircLevelType, as: number, range: [1, 3]}
  isisCircLevelEntry:
    exists: [isisCircLevelMetric, isisCircLevelWideMetric]
    values:
      isis-circuit-level: {from: isisCircLevelIndex, as: number}
      isis-level-is-on:
        if: {has: isis-circuit-levels}
        then: {if: {any: [{isis-circuit-levels: 3}, {equal: [isis-circuit-levels, isis-circuit-level]}]}}
  isisCircuitCounterEntry:
    exists: [isisCircAdjChanges]
  isisISAdjEntry:
    exists: [isisISAdjState, isisISAdjNeighSysID]
    values:
      # Without a usage, an end that runs one level alone settles it.
      isis-adjacency-levels:
        first-of:
          - {from: isisISAdjUsage, as: number, range: [1, 3]}
          - {from: isis-circuit-levels, range: [1, 2]}
          - {from: isisISAdjNeighSysType, as: number, range: [1, 2]}
      isis-lowest-level: {from: isis-adjacency-levels, enum: {1: 1, 2: 2, 3: 1}}
  isisISAdjAreaAddrEntry:
    exists: [isisISAdjAreaAddress]
  isisISAdjIPAddrEntry:
    exists: [isisISAdjIPAddrAddress]
  isisISAdjProtSuppEntry:
    exists: [isisISAdjProtSuppProtocol]

mappings:
  isis-global:
    container: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name=DEFAULT]
    keys: &instance
      name: {gateway: network-instance}
    leaves:
      config/enabled: {from: isisSysAdminState, enum: {"on": true, "off": false}}
      isis/global/config/net:
        find: isisManAreaAddrEntry
        where: {isisManAreaAddrExistState: active}
        get: {format: "{isisManAreaAddr}.{isisSysID}.00"}
        pick: all
      isis/global/config/level-capability: {from: isisSysLevelType, as: number, enum: level-type}
      isis/global/config/max-ecmp-paths: isisSysMaxPathSplits
      isis/global/timers/config/lsp-lifetime-interval: {from: isisSysMaxAge, writable: true}
      isis/global/timers/config/lsp-refresh-interval: {from: isisSysMaxLSPGenInt, writable: true}
      isis/global/transport/config/lsp-mtu-size: &running
        {find: isisSysLevelEntry, where: {not: {isisSysLevelState: "off"}}, get: isisSysLevelOrigLSPBuffSize}
      isis/global/lsp-bit/overload-bit/config/set-bit:
        first-of:
          - {<<: *running, get: {from: isisSysLevelSetOverload, except: false}}
          - {<<: *running, get: isisSysLevelSetOverload}

  isis-levels:
    list: &level /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name=DEFAULT]/isis/levels/level[level-number]
    rows: isisSysLevelEntry
    keys: {<<: *instance, level-number: isis-level}
    leaves:
      config/enabled: {from: isisSysLevelState, is: ["on", waiting, overloaded]}
      config/metric-style: {from: isisSysLevelMetricStyle, enum: {narrow: NARROW_METRIC, wide: WIDE_METRIC}}
      traffic-engineering/config/enabled: isisSysLevelTEEnabled

  isis-level-counters:
    list: *level
    rows: isisSystemCounterEntry
    keys: {<<: *instance, level-number: {from: isisSysStatLevel, as: number}}
    leaves:
      system-level-counters/state/corrupted-lsps: isisSysStatCorrLSPs
      system-level-counters/state/database-overloads: isisSysStatLSPDbaseOloads
      system-level-counters/state/manual-address-drop-from-areas: isisSysStatManAddrDropFromAreas
      system-level-counters/state/exceed-max-seq-nums: isisSysStatAttmptToExMaxSeqNums
      system-level-counters/state/seq-num-skips: isisSysStatSeqNumSkips
      system-level-counters/state/own-lsp-purges: isisSysStatOwnLSPPurges
      system-level-counters/state/id-len-mismatch: isisSysStatIDFieldLenMismatches
      system-level-counters/state/part-changes: isisSysStatPartChanges
      system-level-counters/state/auth-fails: isisSysStatAuthFails
      system-level-counters/state/auth-type-fails: isisSysStatAuthTypeFails
      system-level-counters/state/spf-runs: isisSysStatSPFRuns
      system-level-counters/state/lsp-errors: isisSysStatLSPErrors

  isis-interfaces:
    list: &interface /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name=DEFAULT]/isis/interfaces/interface[interface-id]
    rows: isisCircEntry
    keys: &circuit {<<: *instance, interface-id: isis-interface}
    leaves:
      config/enabled: {from: isisCircAdminState, enum: {"on": true, "off": false}, writable: true}
      config/passive: {from: isisCircPassiveCircuit, writable: true}
      config/circuit-type:
        {from: isisCircType, except: [staticIn, staticOut, dA], enum: {broadcast: BROADCAST, ptToPt: POINT_TO_POINT}}
      interface-ref/config/interface: {from: interface-parent-name, at: isis-circuit-port}
      interface-ref/config/subinterface: {from: subinterface-index, at: isis-circuit-port}
      # A LAN has a row of counters for each level.
      circuit-counters/state/adj-changes: &sum
        {find: isisCircuitCounterEntry, on: {isisCircIndex: isisCircIndex}, pick: sum, get: isisCircAdjChanges}
      circuit-counters/state/adj-number: {<<: *sum, get: isisCircNumAdj}
      circuit-counters/state/init-fails: {<<: *sum, get: isisCircInitFails}
      circuit-counters/state/rejected-adj: {<<: *sum, get: isisCircRejAdjs}
      circuit-counters/state/id-field-len-mismatches: {<<: *sum, get: isisCircIDFieldLenMismatches}
      circuit-counters/state/max-area-address-mismatches: {<<: *sum, get: isisCircMaxAreaAddrMismatches}
      circuit-counters/state/auth-type-fails: {<<: *sum, get: isisCircAuthTypeFails}
      circuit-counters/state/auth-fails: {<<: *sum, get: isisCircAuthFails}
      circuit-counters/state/lan-dis-changes: {<<: *sum, get: isisCircLANDesISChanges}

  # The MIB has these for each level. The lowest that the circuit runs speaks for it.
  isis-interface-timers:
    list: *interface
    rows: isisCircLevelEntry
    where: {not: {isis-level-is-on: false}}
    merge-rows: true
    keys: *circuit
    leaves:
      timers/config/csnp-interval: {from: isisCircLevelCSNPInterval, writable: true}
      timers/config/lsp-pacing-interval: {from: isisCircLevelLSPThrottle, writable: true}

  isis-interface-levels:
    list: &interface-level /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name=DEFAULT]/isis/interfaces/interface[interface-id]/levels/level[level-number]
    rows: isisCircLevelEntry
    keys: {<<: *circuit, level-number: isis-circuit-level}
    leaves:
      config/enabled: isis-level-is-on
      config/priority: {from: isisCircLevelISPriority, writable: true}
      timers/config/hello-interval: {from: isisCircLevelHelloTimer, scale: 0.001, writable: true}
      timers/config/hello-multiplier: {from: isisCircLevelHelloMultiplier, writable: true}
      afi-safi/af[afi-name=IPV4][safi-name=UNICAST]/config/metric:
        if: {test: {from: isisSysLevelMetricStyle, at: isis-circuit-level, is: narrow}}
        then: isisCircLevelMetric
        else: {first-of: [isisCircLevelWideMetric, isisCircLevelMetric]}
        writable: true

  isis-packets-received: &packets
    list: *interface-level
    rows: isisPacketCounterEntry
    where: {isisPacketCountDirection: receiving}
    keys: {<<: *circuit, level-number: {from: isisPacketCountLevel, as: number}}
    leaves:
      packet-counters/iih/state/received: isisPacketCountIIHello
      packet-counters/ish/state/received: isisPacketCountISHello
      packet-counters/esh/state/received: isisPacketCountESHello
      packet-counters/lsp/state/received: isisPacketCountLSP
      packet-counters/csnp/state/received: isisPacketCountCSNP
      packet-counters/psnp/state/received: isisPacketCountPSNP
      packet-counters/unknown/state/received: isisPacketCountUnknown

  isis-packets-sent:
    <<: *packets
    where: {isisPacketCountDirection: sending}
    leaves:
      packet-counters/iih/state/sent: isisPacketCountIIHello
      packet-counters/ish/state/sent: isisPacketCountISHello
      packet-counters/esh/state/sent: isisPacketCountESHello
      packet-counters/lsp/state/sent: isisPacketCountLSP
      packet-counters/csnp/state/sent: isisPacketCountCSNP
      packet-counters/psnp/state/sent: isisPacketCountPSNP
      packet-counters/unknown/state/sent: isisPacketCountUnknown

  isis-adjacencies: &adjacencies
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name=DEFAULT]/isis/interfaces/interface[interface-id]/levels/level[level-number]/adjacencies/adjacency[system-id]
    rows: isisISAdjEntry
    keys: &adjacency
      <<: *circuit
      level-number: isis-lowest-level
      system-id: {from: isisISAdjNeighSysID, as: system-id}
    leaves:
      state/adjacency-state: {from: isisISAdjState, enum: adjacency-state}
      state/adjacency-type: {from: isis-adjacency-levels, enum: level-type}
      state/neighbor-circuit-type: {from: isisISAdjNeighSysType, as: number, except: 4, enum: level-type}
      state/neighbor-snpa: {from: isisISAdjNeighSNPAAddress, as: hex}
      state/priority: {if: {not: {isisCircType: ptToPt}}, then: isisISAdjNeighPriority}
      state/dis-system-id:
        if: {isisCircType: broadcast}
        then:
          from: isisCircLevelDesIS
          at: [isisCircIndex, isis-lowest-level]
          as: system-id
          octets: [0, 6]
          except: 0000.0000.0000
      state/local-extended-circuit-id: {if: {isisCirc3WayEnabled: true, isisCircType: ptToPt}, then: isisCircExtendedCircID}
      state/neighbor-extended-circuit-id: {from: isisISAdjNbrExtendedCircID, except: 0}
      state/up-timestamp: {from: isisISAdjLastUpTime, except: 0, time: since-boot}
      state/area-address:
        find: isisISAdjAreaAddrEntry
        on: &own {isisCircIndex: isisCircIndex, isisISAdjIndex: isisISAdjIndex}
        get: {from: isisISAdjAreaAddress, as: area-address}
        pick: all
      state/neighbor-ipv4-address:
        {find: isisISAdjIPAddrEntry, on: *own, get: {from: isisISAdjIPAddrAddress, as: ip-address, match: "[^:]*"}}
      state/neighbor-ipv6-address:
        {find: isisISAdjIPAddrEntry, on: *own, get: {from: isisISAdjIPAddrAddress, as: ip-address, match: ".*:.*"}}
      state/nlpid:
        find: isisISAdjProtSuppEntry
        on: *own
        # FRR numbers these rows from 1, so `at` reads the column and not the index.
        get:
          from: isisISAdjProtSuppProtocol
          at: [isisCircIndex, isisISAdjIndex, {from: isisISAdjProtSuppProtocol, as: number}]
          except: iso8473
          enum: nlpid
        pick: all

  # On a point-to-point link, one adjacency can serve both levels.
  isis-second-adjacencies:
    <<: *adjacencies
    where: {isis-adjacency-levels: 3}
    keys: {<<: *adjacency, level-number: {value: 2}}

# These name no row: their varbinds are scalars. Circuits come and go with their adjacencies.
notifications:
  isisAdjacencyChange:
    rows: isisISAdjEntry
    # It has no index of the adjacency. The LSP id starts with the neighbour's system id.
    where:
      isisCircIfIndex: {from: isisNotificationCircIfIndex}
      isisISAdjNeighSysID: {from: isisPduLspId, bytes: 6}
      isisISAdjUsage: {from: isisNotificationSysLevelIndex}
    proves: {isisISAdjState: {from: isisAdjState}}
    reread:
      [isisISAdjEntry, isisISAdjAreaAddrEntry, isisISAdjIPAddrEntry, isisISAdjProtSuppEntry, isisCircEntry,
       isisCircLevelEntry, isisCircuitCounterEntry]
  isisDatabaseOverload: {reread: [isisSysLevelEntry, isisSystemCounterEntry]}
  isisManualAddressDrops: &counted {reread: [isisSystemCounterEntry, isisCircuitCounterEntry]}
  isisCorruptedLSPDetected: *counted
  isisAttemptToExceedMaxSequence: *counted
  isisIDLenMismatch: *counted
  isisMaxAreaAddressesMismatch: *counted
  isisOwnLSPPurge: *counted
  isisSequenceNumberSkip: *counted
  isisAuthenticationTypeFailure: *counted
  isisAuthenticationFailure: *counted
  isisRejectedAdjacency: *counted
  isisLSPErrorDetected: *counted
