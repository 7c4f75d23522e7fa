# Port $n. Each counter is its rate times sysUpTime, for as long as the port stays up.
IF-MIB:
  ifEntry:
    $n:
      ifDescr: Ethernet$n
      ifType: ethernetCsmacd
      ifMtu: 1500
      ifSpeed: 4294967295
      ifPhysAddress: 0x02000000$hex
      ifAdminStatus: up
      ifOperStatus: up
      ifInOctets: +1250000*$n/s
      ifInUcastPkts: +1000*$n/s
      ifInNUcastPkts: +3/s
      ifOutOctets: +625000*$n/s
      ifOutUcastPkts: +500*$n/s
      ifOutNUcastPkts: +3/s
  ifXEntry:
    $n:
      ifName: eth$n
      ifInMulticastPkts: +2/s
      ifInBroadcastPkts: +1/s
      ifOutMulticastPkts: +2/s
      ifOutBroadcastPkts: +1/s
      ifHCInOctets: +1250000*$n/s
      ifHCInUcastPkts: +1000*$n/s
      ifHCInMulticastPkts: +2/s
      ifHCInBroadcastPkts: +1/s
      ifHCOutOctets: +625000*$n/s
      ifHCOutUcastPkts: +500*$n/s
      ifHCOutMulticastPkts: +2/s
      ifHCOutBroadcastPkts: +1/s
      ifLinkUpDownTrapEnable: enabled
      ifHighSpeed: 10000
      ifConnectorPresent: true
      ifAlias: port $n
  ifStackEntry:
    0 $n: {}
    $n 0: {}
  ifRcvAddressEntry:
    $n 0x02000000$hex: {ifRcvAddressType: nonVolatile}
