mibs: [LLDP-MIB, IF-MIB, BRIDGE-MIB]

tables:
  ifEntry:
    slow: ifPhysAddress
    values:
      interface-mac: {from: ifPhysAddress, as: hex}
  dot1dBasePortEntry: {slow: dot1dBasePortIfIndex}
  lldpLocPortEntry:
    exists: [lldpLocPortId, lldpLocPortDesc]
    slow: [lldpLocPortIdSubtype, lldpLocPortId, lldpLocPortDesc]
    values:
      lldp-port-id: {from: lldpLocPortId, as: text-or-hex}
      # A port's number should be its bridge port, or its ifIndex on what is no bridge. Many agents
      # number ports their own way, so what the port calls itself counts first.
      lldp-port-ifindex:
        first-of:
          - {find: ifEntry, on: {interface-name: lldp-port-id}, get: ifIndex}
          - {find: ifEntry, on: {ifDescr: lldp-port-id}, get: ifIndex, pick: only}
          - {find: ifEntry, on: {ifDescr: {from: lldpLocPortDesc, except: ""}}, get: ifIndex, pick: only}
          - if: {lldpLocPortIdSubtype: macAddress}
            then: {find: ifEntry, on: {interface-mac: {from: lldpLocPortId, as: mac-address}}, get: ifIndex, pick: only}
          - bridge-port-ifindex
          - lldpLocPortNum
      bridge-port-ifindex: {from: dot1dBasePortIfIndex, at: lldpLocPortNum, except: 0}
      lldp-interface:
        first-of:
          - {from: interface-parent-name, at: lldp-port-ifindex}
          - {if: {lldpLocPortIdSubtype: interfaceName}, then: lldp-port-id}
  lldpRemEntry:
    exists: [lldpRemChassisId, lldpRemPortId, lldpRemSysName]
    values:
      # Some recorders and agents spell the bits out as text, which would read as other bits.
      neighbor-capabilities:
        if: {has: {from: lldpRemSysCapSupported, as: number, valid: [0, 65535]}}
        then: lldpRemSysCapSupported

mappings:
  lldp:
    container: /lldp
    leaves:
      config/hello-timer: {from: lldpMessageTxInterval, writable: true}
      state/system-name: {from: lldpLocSysName, except: ""}
      state/system-description: {from: lldpLocSysDesc, except: ""}
      state/chassis-id-type: lldpLocChassisIdSubtype
      state/chassis-id:
        first-of:
          - {if: {lldpLocChassisIdSubtype: macAddress}, then: {from: lldpLocChassisId, as: mac-address}}
          - {if: {lldpLocChassisIdSubtype: networkAddress}, then: {from: lldpLocChassisId, as: network-address}}
          - {from: lldpLocChassisId, as: text-or-hex}
      state/counters/entries-aged-out: {from: lldpStatsRemTablesAgeouts, mode: sample}

  lldp-addresses:
    list: /lldp/mgmt-addresses/mgmt-address[address]
    rows: lldpLocManAddrEntry
    where: {lldpLocManAddrSubtype: [ipV4, ipV6]}
    keys:
      address: {from: lldpLocManAddr, as: ip-address}
    leaves:
      state/interface-number: lldpLocManAddrIfId
      state/interface-number-subtype: lldpLocManAddrIfSubtype

  lldp-interfaces:
    list: /lldp/interfaces/interface[name]
    rows: lldpLocPortEntry
    keys:
      name: lldp-interface
    leaves:
      config/enabled:
        {from: lldpPortConfigAdminStatus, at: lldpLocPortNum, enum: {txAndRx: true, disabled: false}, writable: true, default: true}
      state/port-description: {from: lldpLocPortDesc, except: ""}
      state/counters/frame-out: {from: lldpStatsTxPortFramesTotal, at: lldpLocPortNum}
      state/counters/frame-in: {from: lldpStatsRxPortFramesTotal, at: lldpLocPortNum}
      state/counters/frame-error-in: {from: lldpStatsRxPortFramesErrors, at: lldpLocPortNum}
      state/counters/frame-discard: {from: lldpStatsRxPortFramesDiscardedTotal, at: lldpLocPortNum}
      state/counters/tlv-discard: {from: lldpStatsRxPortTLVsDiscardedTotal, at: lldpLocPortNum}
      state/counters/tlv-unknown: {from: lldpStatsRxPortTLVsUnrecognizedTotal, at: lldpLocPortNum}

  # The time mark in a neighbour's index moves whenever its data does, so it is no part of the key.
  lldp-neighbors:
    list: /lldp/interfaces/interface[name]/neighbors/neighbor[id]
    rows: lldpRemEntry
    complete: true
    keys: &neighbor
      name: {from: lldp-interface, at: lldpRemLocalPortNum}
      id: lldpRemIndex
    leaves:
      state/system-name: {from: lldpRemSysName, except: ""}
      state/system-description: {from: lldpRemSysDesc, except: ""}
      state/chassis-id-type: lldpRemChassisIdSubtype
      state/chassis-id:
        first-of:
          - {if: {lldpRemChassisIdSubtype: macAddress}, then: {from: lldpRemChassisId, as: mac-address}}
          - {if: {lldpRemChassisIdSubtype: networkAddress}, then: {from: lldpRemChassisId, as: network-address}}
          - {from: lldpRemChassisId, as: text-or-hex}
      state/port-id-type: lldpRemPortIdSubtype
      state/port-id:
        first-of:
          - {if: {lldpRemPortIdSubtype: macAddress}, then: {from: lldpRemPortId, as: mac-address}}
          - {if: {lldpRemPortIdSubtype: networkAddress}, then: {from: lldpRemPortId, as: network-address}}
          - {from: lldpRemPortId, as: text-or-hex}
      state/port-description: {from: lldpRemPortDesc, except: ""}
      state/management-address:
        find: lldpRemManAddrEntry
        on: {lldpRemLocalPortNum: lldpRemLocalPortNum, lldpRemIndex: lldpRemIndex}
        where: &is-ip {lldpRemManAddrSubtype: [ipV4, ipV6]}
        get: &address {from: lldpRemManAddr, as: ip-address}
      capabilities/capability[name=OTHER]/state/enabled:
        {if: {neighbor-capabilities: other}, then: {from: lldpRemSysCapEnabled, is: other}}
      capabilities/capability[name=REPEATER]/state/enabled:
        {if: {neighbor-capabilities: repeater}, then: {from: lldpRemSysCapEnabled, is: repeater}}
      capabilities/capability[name=MAC_BRIDGE]/state/enabled:
        {if: {neighbor-capabilities: bridge}, then: {from: lldpRemSysCapEnabled, is: bridge}}
      capabilities/capability[name=WLAN_ACCESS_POINT]/state/enabled:
        {if: {neighbor-capabilities: wlanAccessPoint}, then: {from: lldpRemSysCapEnabled, is: wlanAccessPoint}}
      capabilities/capability[name=ROUTER]/state/enabled:
        {if: {neighbor-capabilities: router}, then: {from: lldpRemSysCapEnabled, is: router}}
      capabilities/capability[name=TELEPHONE]/state/enabled:
        {if: {neighbor-capabilities: telephone}, then: {from: lldpRemSysCapEnabled, is: telephone}}
      capabilities/capability[name=DOCSIS_CABLE_DEVICE]/state/enabled:
        {if: {neighbor-capabilities: docsisCableDevice}, then: {from: lldpRemSysCapEnabled, is: docsisCableDevice}}
      capabilities/capability[name=STATION_ONLY]/state/enabled:
        {if: {neighbor-capabilities: stationOnly}, then: {from: lldpRemSysCapEnabled, is: stationOnly}}

  lldp-neighbor-addresses:
    list: /lldp/interfaces/interface[name]/neighbors/neighbor[id]/mgmt-addresses/mgmt-address[address]
    rows: lldpRemManAddrEntry
    where: [*is-ip, {has: lldpRemChassisId}]
    keys:
      <<: *neighbor
      address: *address
    leaves:
      state/interface-number: lldpRemManAddrIfId
      state/interface-number-subtype: lldpRemManAddrIfSubtype

  # Older RouterOS indexes lldpRemTable by one number, and tells the local port in its own table.
  lldp-neighbors-routeros:
    list: /lldp/interfaces/interface[name]/neighbors/neighbor[id]
    profile: mikrotik
    rows: MIBRIDGE-ROUTEROS-MIB::mtxrNeighborTableEntry
    where: {has: {from: lldpRemChassisId, at: this-index}}
    keys:
      name: {from: interface-parent-name, at: mtxrNeighborInterfaceID}
      id: mtxrNeighborIndex
    leaves:
      state/system-name: {from: lldpRemSysName, at: this-index, except: ""}
      state/system-description: {from: lldpRemSysDesc, at: this-index, except: ""}
      state/chassis-id-type: {from: lldpRemChassisIdSubtype, at: this-index}
      state/chassis-id: {from: lldpRemChassisId, at: this-index, as: text-or-hex}
      state/port-id-type: {from: lldpRemPortIdSubtype, at: this-index}
      state/port-id: {from: lldpRemPortId, at: this-index, as: text-or-hex}

notifications:
  lldpRemTablesChange: {reread: [lldpRemEntry, lldpRemManAddrEntry]}
