mibs: [IF-MIB]

tables:
  ifEntry:
    exists: [ifDescr, ifType, ifName]
    slow: [ifDescr, ifType, ifName]
    values:
      interface-name:
        first-of:
          - {from: ifName, except: ""}
          - {from: ifDescr, except: ""}
          - {format: "if{ifIndex}"}
        # Some routers list a port and the layers on top of it under one name.
        unique: {prefer: {ifType: [ethernetCsmacd, gigabitEthernet, fastEther, ieee8023adLag]}}

mappings:
  interfaces:
    list: /interfaces/interface[name]
    rows: ifEntry
    complete: true
    keys:
      name: interface-name
    leaves:
      config/type: ifType
      config/mtu: {from: ifMtu, except: 0}
      config/description: {from: ifAlias, writable: true, default: ""}
      config/enabled: {from: ifAdminStatus, enum: {up: true, down: false}, writable: true, default: true}
      state/ifindex: ifIndex
      state/admin-status: ifAdminStatus
      state/oper-status: ifOperStatus
      # Zero means "before the agent started", which is not a time.
      state/last-change: {from: ifLastChange, except: 0, time: since-boot}
      state/counters/in-octets: {counter: [ifHCInOctets, ifInOctets]}
      state/counters/in-unicast-pkts: {counter: [ifHCInUcastPkts, ifInUcastPkts]}
      state/counters/in-multicast-pkts: {counter: [ifHCInMulticastPkts, ifInMulticastPkts]}
      state/counters/in-broadcast-pkts: {counter: [ifHCInBroadcastPkts, ifInBroadcastPkts]}
      state/counters/in-discards: ifInDiscards
      state/counters/in-errors: ifInErrors
      state/counters/in-unknown-protos: ifInUnknownProtos
      state/counters/out-octets: {counter: [ifHCOutOctets, ifOutOctets]}
      state/counters/out-unicast-pkts: {counter: [ifHCOutUcastPkts, ifOutUcastPkts]}
      state/counters/out-multicast-pkts: {counter: [ifHCOutMulticastPkts, ifOutMulticastPkts]}
      state/counters/out-broadcast-pkts: {counter: [ifHCOutBroadcastPkts, ifOutBroadcastPkts]}
      state/counters/out-discards: ifOutDiscards
      state/counters/out-errors: ifOutErrors
      state/counters/last-clear: {from: ifCounterDiscontinuityTime, except: 0, time: since-boot}

# linkDown may carry the state being left, so the kind of trap counts and its varbind does not.
notifications:
  linkDown:
    rows: ifEntry
    proves: {ifOperStatus: {not: up, assume: down}}
  linkUp:
    rows: ifEntry
    proves: {ifOperStatus: {not: [down, lowerLayerDown, notPresent], assume: up}}
