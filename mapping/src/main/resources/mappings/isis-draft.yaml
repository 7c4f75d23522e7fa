# The draft of June 2000. Every table starts with the instance, and a circuit has columns for each level.
mibs: [ISIS-DRAFT-2000-MIB]
when:
  not:
    implements:
      ["ISIS-MIB::isisCircEntry", "ISIS-MIB::isisISAdjEntry", "CISCO-IETF-ISIS-MIB::ciiCircEntry",
       "CISCO-IETF-ISIS-MIB::ciiISAdjEntry"]
  implements: [isisSysEntry, isisCircEntry, isisISAdjEntry]

tables:
  isisSysEntry:
    exists: [isisSysID, isisSysType]
    values:
      isis-draft-first-instance: {find: isisSysEntry, get: isisSysInstance}
      isis-draft-name:
        if: {has: isis-draft-first-instance, not: {equal: [isisSysInstance, isis-draft-first-instance]}}
        then: {format: "instance-{isisSysInstance}"}
        else: {value: DEFAULT}
      isis-draft-only-level: {from: isisSysType, as: number, range: [1, 2]}
  isisManAreaAddrEntry:
    exists: [isisManAreaAddrExistState]
    values:
      isis-draft-system-id: {from: isisSysID, at: isisManAreaAddrSysInstance}
  isisCircEntry:
    exists: [isisCircIfIndex, isisCircAdminState]
    values:
      isis-draft-port: {from: isisCircIfIndex, except: 0}
      isis-draft-interface:
        first-of:
          - {from: interface-name, at: isis-draft-port}
          - {format: "if{isis-draft-port}"}
          - {format: "circuit-{isisCircIndex}"}
      isis-draft-circuit-levels:
        first-of:
          - {from: isisCircLevel, as: number, range: [1, 2]}
          - {from: isis-draft-only-level, at: isisCircSysInstance}
          - {from: isisCircLevel, as: number, range: [1, 3]}
  isisISAdjEntry:
    exists: [isisISAdjState, isisISAdjNeighSysID]
    values:
      isis-draft-adjacency-levels:
        first-of:
          - {from: isisISAdjUsage, except: undefined, enum: {level1: 1, level2: 2, level1and2: 3}}
          - {from: isis-draft-circuit-levels, at: &its-circuit [isisISAdjSysInstance, isisISAdjCircIndex], range: [1, 2]}
          - {from: isisISAdjNeighSysType, as: number, range: [1, 2]}
      isis-draft-circuit-type: {from: isisCircType, at: *its-circuit}
  isisISAdjAreaAddrEntry:
    exists: [isisISAdjAreaAddress]
  isisISAdjProtSuppEntry:
    exists: [isisISAdjProtSuppProtocol]

mappings:
  isis-draft-global:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name]
    rows: isisSysEntry
    keys: &instance
      network-instance/name: {gateway: network-instance}
      protocol/name: isis-draft-name
    leaves:
      config/enabled: {from: isisSysAdminState, enum: {"on": true, "off": false}}
      isis/global/config/net:
        find: isisManAreaAddrEntry
        on: {isisManAreaAddrSysInstance: isisSysInstance}
        where: {isisManAreaAddrExistState: active}
        get: {format: "{isisManAreaAddr}.{isis-draft-system-id}.00"}
        pick: all
      isis/global/config/level-capability: {from: isisSysType, as: number, enum: level-type}
      isis/global/config/max-ecmp-paths: isisSysMaxPathSplits
      isis/global/config/maximum-area-addresses: isisSysMaxAreaAddresses
      isis/global/timers/config/lsp-refresh-interval: {from: isisSysMaxLSPGenInt, writable: true}
      isis/global/transport/config/lsp-mtu-size:
        {if: {isis-draft-only-level: 2}, then: isisSysOrigL2LSPBuffSize, else: isisSysOrigL1LSPBuffSize}
      isis/global/lsp-bit/overload-bit/config/set-bit:
        {from: isisSysSetOverload, is: [setL1Overload, setL2Overload, setL1L2Overload]}
      isis/levels/level[level-number=1]/config/enabled: {from: isisSysL1State, enum: &running {"on": true, waiting: true, "off": false}}
      isis/levels/level[level-number=2]/config/enabled: {from: isisSysL2State, enum: *running}
      isis/levels/level[level-number=1]/system-level-counters/state/database-overloads: isisSysLSPL1DbaseOloads
      isis/levels/level[level-number=2]/system-level-counters/state/database-overloads: isisSysLSPL2DbaseOloads

  # The draft counts for the whole system, which is a level's count only if there is one level.
  isis-draft-level-counters:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name]/isis/levels/level[level-number]
    rows: isisSysEntry
    where: {has: isis-draft-only-level}
    keys: {<<: *instance, level-number: isis-draft-only-level}
    leaves:
      system-level-counters/state/corrupted-lsps: isisSysCorrLSPs
      system-level-counters/state/manual-address-drop-from-areas: isisSysManAddrDropFromAreas
      system-level-counters/state/exceed-max-seq-nums: isisSysAttmptToExMaxSeqNums
      system-level-counters/state/seq-num-skips: isisSysSeqNumSkips
      system-level-counters/state/own-lsp-purges: isisSysOwnLSPPurges
      system-level-counters/state/id-len-mismatch: isisSysIDFieldLenMismatches
      system-level-counters/state/max-area-address-mismatches: isisSysMaxAreaAddrMismatches
      system-level-counters/state/part-changes: isisSysPartChanges
      system-level-counters/state/auth-fails: isisSysAuthFails

  isis-draft-interfaces:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name]/isis/interfaces/interface[interface-id]
    rows: isisCircEntry
    keys: &circuit
      network-instance/name: {gateway: network-instance}
      protocol/name: {from: isis-draft-name, at: isisCircSysInstance}
      interface-id: isis-draft-interface
    leaves:
      config/enabled: {from: isisCircAdminState, enum: {"on": true, "off": false}, writable: true}
      config/passive: {from: isisCircPassiveCircuit, writable: true}
      config/circuit-type:
        {from: isisCircType, except: [staticIn, staticOut, dA], enum: {broadcast: BROADCAST, ptToPt: POINT_TO_POINT}}
      interface-ref/config/interface: {from: interface-parent-name, at: isis-draft-port}
      interface-ref/config/subinterface: {from: subinterface-index, at: isis-draft-port}
      circuit-counters/state/adj-changes: isisCircAdjChanges
      circuit-counters/state/init-fails: isisCircInitFails
      circuit-counters/state/rejected-adj: isisCircRejAdjs
      circuit-counters/state/id-field-len-mismatches: isisCircIDFieldLenMismatches
      circuit-counters/state/lan-dis-changes: {sum: [isisCircLANL1DesISChanges, isisCircLANL2DesISChanges]}
      timers/config/csnp-interval:
        {if: {isis-draft-circuit-levels: 2}, then: isisCircL2CSNPInterval, else: isisCircL1CSNPInterval, writable: true}
      timers/config/lsp-pacing-interval:
        {if: {isisCircType: broadcast}, then: isisCircMinBroadLSPTransInt, else: isisCircLSPThrottle, writable: true}

  isis-draft-interface-level-1:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name]/isis/interfaces/interface[interface-id]/levels/level[level-number=1]
    rows: isisCircEntry
    where: {not: {isis-draft-circuit-levels: 2}}
    keys: *circuit
    leaves:
      config/enabled: {from: isis-draft-circuit-levels, is: [1, 3]}
      config/priority: {from: isisCircL1ISPriority, writable: true}
      timers/config/hello-interval: {from: isisCircL1HelloTimer, scale: 0.001, writable: true}
      timers/config/hello-multiplier: {from: isisCircL1HelloMultiplier, writable: true}
      afi-safi/af[afi-name=IPV4][safi-name=UNICAST]/config/metric: {from: isisCircL1DefaultMetric, writable: true}

  isis-draft-interface-level-2:
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name]/isis/interfaces/interface[interface-id]/levels/level[level-number=2]
    rows: isisCircEntry
    where: {not: {isis-draft-circuit-levels: 1}}
    keys: *circuit
    leaves:
      config/enabled: {from: isis-draft-circuit-levels, is: [2, 3]}
      config/priority: {from: isisCircL2ISPriority, writable: true}
      timers/config/hello-interval: {from: isisCircL2HelloTimer, scale: 0.001, writable: true}
      timers/config/hello-multiplier: {from: isisCircL2HelloMultiplier, writable: true}
      afi-safi/af[afi-name=IPV4][safi-name=UNICAST]/config/metric: {from: isisCircL2DefaultMetric, writable: true}

  isis-draft-adjacencies: &adjacencies
    list: /network-instances/network-instance[name]/protocols/protocol[identifier=ISIS][name]/isis/interfaces/interface[interface-id]/levels/level[level-number]/adjacencies/adjacency[system-id]
    rows: isisISAdjEntry
    keys: &adjacency
      network-instance/name: {gateway: network-instance}
      protocol/name: {from: isis-draft-name, at: isisISAdjSysInstance}
      interface-id: {from: isis-draft-interface, at: *its-circuit}
      level-number: {from: isis-draft-adjacency-levels, enum: {1: 1, 2: 2, 3: 1}}
      system-id: {from: isisISAdjNeighSysID, as: system-id}
    leaves:
      state/adjacency-state: {from: isisISAdjState, enum: adjacency-state}
      state/adjacency-type: {from: isis-draft-adjacency-levels, enum: level-type}
      state/neighbor-circuit-type: {from: isisISAdjNeighSysType, as: number, except: 4, enum: level-type}
      state/neighbor-snpa: {from: isisISAdjNeighSNPAAddress, as: hex}
      state/priority: {if: {not: {isis-draft-circuit-type: ptToPt}}, then: isisISAdjNeighPriority}
      state/dis-system-id:
        if: {isis-draft-circuit-type: broadcast}
        then:
          if: {isis-draft-adjacency-levels: 2}
          then: {from: isisCircL2DesIS, at: *its-circuit, as: system-id}
          else: {from: isisCircL1DesIS, at: *its-circuit, as: system-id}
        except: 0000.0000.0000
      state/up-timestamp: {if: {isisISAdjState: up}, then: {from: isisISAdjUpTime, time: ago}}
      state/area-address:
        find: isisISAdjAreaAddrEntry
        on:
          isisISAdjAreaAddrSysInstance: isisISAdjSysInstance
          isisISAdjAreaAddrCircIndex: isisISAdjCircIndex
          isisISAdjAreaAddrAdjIndex: isisISAdjIndex
        get: {from: isisISAdjAreaAddress, as: area-address}
        pick: all
      state/neighbor-ipv4-address:
        {from: isisISAdjIPAddress, at: [isisISAdjSysInstance, isisISAdjCircIndex, isisISAdjIndex], except: 0.0.0.0}
      state/nlpid:
        find: isisISAdjProtSuppEntry
        on:
          isisISAdjProtSuppSysInstance: isisISAdjSysInstance
          isisISAdjProtSuppCircIndex: isisISAdjCircIndex
          isisISAdjProtSuppAdjIndex: isisISAdjIndex
        get: {from: isisISAdjProtSuppProtocol, except: iso8473, enum: nlpid}
        pick: all

  isis-draft-second-adjacencies:
    <<: *adjacencies
    where: {isis-draft-adjacency-levels: 3}
    keys: {<<: *adjacency, level-number: {value: 2}}
