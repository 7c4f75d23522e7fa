# Both generations of IP-MIB: RFC 4293 first, then the IPv4 tables of RFC 1213.
mibs: [IP-MIB]

enums:
  address-origin: {other: OTHER, manual: STATIC, dhcp: DHCP, linklayer: LINK_LAYER, random: RANDOM}
  neighbor-origin: {other: OTHER, local: OTHER, static: STATIC, dynamic: DYNAMIC}

tables:
  ipAddressEntry: {exists: ipAddressIfIndex}
  ipAddrEntry: {exists: ipAdEntIfIndex}
  ipNetToPhysicalEntry: {exists: ipNetToPhysicalPhysAddress, slow: ipNetToPhysicalPhysAddress}
  ipNetToMediaEntry: {exists: ipNetToMediaPhysAddress}
  ipIfStatsEntry: {exists: [ipIfStatsInReceives, ipIfStatsHCInReceives], slow: [ipIfStatsInReceives, ipIfStatsHCInReceives]}

mappings:
  ipv4-addresses:
    list: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv4/addresses/address[ip]
    rows: ipAddressEntry
    where: {ipAddressAddrType: [ipv4, ipv4z], not: {ipAddressType: broadcast}}
    keys: &address-keys
      name: {from: interface-parent-name, at: ipAddressIfIndex}
      index: {from: subinterface-index, at: ipAddressIfIndex}
      ip: {from: ipAddressAddr, as: ip-address}
    leaves: &address-leaves
      state/prefix-length: {from: ipAddressPrefixLength, via: ipAddressPrefix}
      state/origin: {from: ipAddressOrigin, enum: address-origin}

  ipv4-addresses-rfc1213:
    list: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv4/addresses/address[ip]
    rows: ipAddrEntry
    where: {not: {ipAdEntAddr: 0.0.0.0}}
    keys:
      name: {from: interface-parent-name, at: ipAdEntIfIndex}
      index: {from: subinterface-index, at: ipAdEntIfIndex}
      ip: ipAdEntAddr
    leaves:
      state/prefix-length: {from: ipAdEntNetMask, as: prefix-length}

  ipv6-addresses:
    list: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv6/addresses/address[ip]
    rows: ipAddressEntry
    where: {ipAddressAddrType: [ipv6, ipv6z]}
    keys: *address-keys
    leaves:
      <<: *address-leaves
      state/status: ipAddressStatus

  ipv4-neighbors:
    list: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv4/neighbors/neighbor[ip]
    rows: ipNetToPhysicalEntry
    where: {ipNetToPhysicalNetAddressType: [ipv4, ipv4z], not: {ipNetToPhysicalType: invalid}}
    keys: &neighbor-keys
      name: {from: interface-parent-name, at: ipNetToPhysicalIfIndex}
      index: {from: subinterface-index, at: ipNetToPhysicalIfIndex}
      ip: {from: ipNetToPhysicalNetAddress, as: ip-address}
    leaves: &neighbor-leaves
      state/link-layer-address: {from: ipNetToPhysicalPhysAddress, as: hex}
      state/origin: {from: ipNetToPhysicalType, enum: neighbor-origin}

  ipv4-neighbors-rfc1213:
    list: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv4/neighbors/neighbor[ip]
    rows: ipNetToMediaEntry
    # An ARP cache is large, so it is not read twice. Some agents keep only IPv6 in the new table.
    when:
      not:
        has: {find: ipNetToPhysicalEntry, where: {ipNetToPhysicalNetAddressType: ipv4}, get: ipNetToPhysicalIfIndex}
    where: {not: {ipNetToMediaType: invalid}}
    keys:
      name: {from: interface-parent-name, at: ipNetToMediaIfIndex}
      index: {from: subinterface-index, at: ipNetToMediaIfIndex}
      ip: ipNetToMediaNetAddress
    leaves:
      state/link-layer-address: {from: ipNetToMediaPhysAddress, as: hex}
      state/origin: {from: ipNetToMediaType, enum: neighbor-origin}

  ipv6-neighbors:
    list: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv6/neighbors/neighbor[ip]
    rows: ipNetToPhysicalEntry
    where: {ipNetToPhysicalNetAddressType: [ipv6, ipv6z], not: {ipNetToPhysicalType: invalid}}
    keys: *neighbor-keys
    leaves:
      <<: *neighbor-leaves
      state/neighbor-state: {from: ipNetToPhysicalState, except: [unknown, invalid]}

  ipv4-enabled:
    container: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv4
    rows: ipv4InterfaceEntry
    keys:
      name: {from: interface-parent-name, at: ipv4InterfaceIfIndex}
      index: {from: subinterface-index, at: ipv4InterfaceIfIndex}
    leaves:
      state/enabled: {from: ipv4InterfaceEnableStatus, enum: {up: true, down: false}}

  ipv6-enabled:
    container: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv6
    rows: ipv6InterfaceEntry
    keys:
      name: {from: interface-parent-name, at: ipv6InterfaceIfIndex}
      index: {from: subinterface-index, at: ipv6InterfaceIfIndex}
    leaves:
      state/enabled: {from: ipv6InterfaceEnableStatus, enum: {up: true, down: false}}

  ipv4-counters:
    container: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv4
    rows: ipIfStatsEntry
    where: {ipIfStatsIPVersion: ipv4}
    keys: &counter-keys
      name: {from: interface-parent-name, at: ipIfStatsIfIndex}
      index: {from: subinterface-index, at: ipIfStatsIfIndex}
    leaves: &counters
      state/counters/in-pkts: {counter: [ipIfStatsHCInReceives, ipIfStatsInReceives]}
      state/counters/in-octets: {counter: [ipIfStatsHCInOctets, ipIfStatsInOctets]}
      state/counters/in-multicast-pkts: {counter: [ipIfStatsHCInMcastPkts, ipIfStatsInMcastPkts]}
      state/counters/in-multicast-octets: {counter: [ipIfStatsHCInMcastOctets, ipIfStatsInMcastOctets]}
      state/counters/in-forwarded-pkts: {counter: [ipIfStatsHCInForwDatagrams, ipIfStatsInForwDatagrams]}
      state/counters/in-discarded-pkts: ipIfStatsInDiscards
      state/counters/out-pkts: {counter: [ipIfStatsHCOutTransmits, ipIfStatsOutTransmits]}
      state/counters/out-octets: {counter: [ipIfStatsHCOutOctets, ipIfStatsOutOctets]}
      state/counters/out-multicast-pkts: {counter: [ipIfStatsHCOutMcastPkts, ipIfStatsOutMcastPkts]}
      state/counters/out-multicast-octets: {counter: [ipIfStatsHCOutMcastOctets, ipIfStatsOutMcastOctets]}
      state/counters/out-forwarded-pkts: {counter: [ipIfStatsHCOutForwDatagrams, ipIfStatsOutForwDatagrams]}
      state/counters/out-discarded-pkts: ipIfStatsOutDiscards

  ipv6-counters:
    container: /interfaces/interface[name]/subinterfaces/subinterface[index]/ipv6
    rows: ipIfStatsEntry
    where: {ipIfStatsIPVersion: ipv6}
    keys: *counter-keys
    leaves: *counters
