mibs: [IF-MIB, EtherLike-MIB]

tables:
  ifEntry:
    exists: [ifDescr, ifType, ifName]
    slow: [ifDescr, ifType, ifName]
    values:
      # The name of any row, be it an interface or a subinterface.
      interface-name:
        first-of:
          - {from: ifName, match: '.*\S.*'}
          - {from: ifDescr, match: '.*\S.*'}
          - {format: "if{ifIndex}"}
        # Some routers list a port and the layers on top of it under one name.
        unique: {prefer: {any: [{test: is-ethernet}, {ifType: ieee8023adLag}]}}
      is-ethernet: {from: ifType, is: [ethernetCsmacd, gigabitEthernet, fastEther, fastEtherFX], cached: true}

      # For the wraps of 32-bit counters. No packet is shorter than an IP header.
      top-octet-rate:
        first-of:
          - {product: [{from: ifHighSpeed, except: 0}, {value: 125000}]}
          - {quotient: [{from: ifSpeed, except: 4294967295}, {value: 8}]}
      top-packet-rate: {quotient: [top-octet-rate, {value: 20}]}
      last-clear: {from: ifCounterDiscontinuityTime, except: 0, time: since-boot}

      # A row named PARENT.N is a subinterface if PARENT is an interface. The stack table is not
      # asked: many agents lack it, and it gives no N. A name such as 1.1 is a slot and a port.
      name-before-unit: {from: interface-name, match: '(.*\D.*)\.(?:0|[1-9]\d{0,8})'}
      named-parent: {find: ifEntry, on: {interface-name: name-before-unit}, get: interface-name}
      subinterface-parent:
        find: ifEntry
        on: {interface-name: name-before-unit}
        where: {not: {has: named-parent}}
        get: interface-name
      is-subinterface: {if: {has: subinterface-parent}}

      # The two halves of an interface-ref. What is on an interface itself is on its unit 0.
      interface-parent-name: {first-of: [subinterface-parent, interface-name]}
      subinterface-index:
        if: {test: is-subinterface}
        then: {from: interface-name, match: '.*\.(\d+)'}
        else: {if: {has: interface-name}, then: {value: 0}}

mappings:
  interfaces:
    list: /interfaces/interface[name]
    rows: ifEntry
    where: {not: {test: is-subinterface}}
    complete: true
    delete: reset
    keys:
      name: interface-name
    leaves:
      config/type: ifType
      config/mtu: {from: ifMtu, except: 0}
      state/counters/in-fcs-errors: {if: {test: is-ethernet}, then: {from: fcs-errors, at: ifIndex}}
      <<: &any-row
        config/description: {from: ifAlias, writable: true, default: ""}
        config/enabled: {from: ifAdminStatus, enum: {up: true, down: false}, writable: true, default: true}
        state/ifindex: ifIndex
        state/admin-status: ifAdminStatus
        state/oper-status: ifOperStatus
        # Zero means "before the agent started", which is not a time.
        state/last-change: {from: ifLastChange, except: 0, time: since-boot}
        state/counters/in-octets: {counter: [ifHCInOctets, ifInOctets], top-rate: top-octet-rate, cleared-at: last-clear}
        state/counters/in-unicast-pkts: {counter: [ifHCInUcastPkts, ifInUcastPkts], top-rate: top-packet-rate, cleared-at: last-clear}
        state/counters/in-multicast-pkts: {counter: [ifHCInMulticastPkts, ifInMulticastPkts], top-rate: top-packet-rate, cleared-at: last-clear}
        state/counters/in-broadcast-pkts: {counter: [ifHCInBroadcastPkts, ifInBroadcastPkts], top-rate: top-packet-rate, cleared-at: last-clear}
        state/counters/in-discards: ifInDiscards
        state/counters/in-errors: ifInErrors
        state/counters/in-unknown-protos: ifInUnknownProtos
        state/counters/out-octets: {counter: [ifHCOutOctets, ifOutOctets], top-rate: top-octet-rate, cleared-at: last-clear}
        state/counters/out-unicast-pkts: {counter: [ifHCOutUcastPkts, ifOutUcastPkts], top-rate: top-packet-rate, cleared-at: last-clear}
        state/counters/out-multicast-pkts: {counter: [ifHCOutMulticastPkts, ifOutMulticastPkts], top-rate: top-packet-rate, cleared-at: last-clear}
        state/counters/out-broadcast-pkts: {counter: [ifHCOutBroadcastPkts, ifOutBroadcastPkts], top-rate: top-packet-rate, cleared-at: last-clear}
        state/counters/out-discards: ifOutDiscards
        state/counters/out-errors: ifOutErrors
        state/counters/last-clear: last-clear

  subinterfaces:
    list: /interfaces/interface[name]/subinterfaces/subinterface[index]
    rows: ifEntry
    where: {test: is-subinterface}
    keys:
      name: subinterface-parent
      index: subinterface-index
    leaves:
      state/name: interface-name
      <<: *any-row

# linkDown may carry the state being left, so the kind of trap counts and its varbind does not.
notifications:
  linkDown:
    rows: ifEntry
    proves: {ifOperStatus: {not: up, assume: down}}
  linkUp:
    rows: ifEntry
    proves: {ifOperStatus: {not: [down, lowerLayerDown, notPresent], assume: up}}
