# The link behind port $n, and the BGP peer at its far end.
IP-MIB:
  ipAddrEntry:
    10.0.$n.1: {ipAdEntIfIndex: $n, ipAdEntNetMask: 255.255.255.252, ipAdEntBcastAddr: 1, ipAdEntReasmMaxSize: 65535}
  ipAddressPrefixEntry:
    $n ipv4 10.0.$n.0 30: &prefix
      ipAddressPrefixOrigin: manual
      ipAddressPrefixOnLinkFlag: true
      ipAddressPrefixAdvPreferredLifetime: 4294967295
      ipAddressPrefixAdvValidLifetime: 4294967295
    $n ipv6 0x20010db8$hex00000000000000000000 64: *prefix
  ipAddressEntry:
    every: {ipAddressIfIndex: $n, ipAddressOrigin: manual}
    ipv4 10.0.$n.1:
      ipAddressPrefix: ipAddressPrefixOrigin.$n.1.4.10.0.$n.0.30
    ipv6 0x20010db8$hex00000000000000000001:
      ipAddressPrefix: ipAddressPrefixOrigin.$n.2.16.32.1.13.184.0.$n.0.0.0.0.0.0.0.0.0.0.64
  ipNetToMediaEntry:
    $n 10.0.$n.2: {ipNetToMediaPhysAddress: 0x02000001$hex, ipNetToMediaType: dynamic}
  ipNetToPhysicalEntry:
    every: {ipNetToPhysicalPhysAddress: 0x02000001$hex, ipNetToPhysicalType: dynamic, ipNetToPhysicalState: reachable}
    $n ipv4 10.0.$n.2: {}
    $n ipv6 0x20010db8$hex00000000000000000002: {}
BGP4-MIB:
  bgpPeerEntry:
    10.0.$n.2:
      bgpPeerIdentifier: 10.0.$n.2
      bgpPeerState: established
      bgpPeerAdminStatus: start
      bgpPeerNegotiatedVersion: 4
      bgpPeerLocalAddr: 10.0.$n.1
      bgpPeerLocalPort: 179
      bgpPeerRemotePort: 49152
      bgpPeerRemoteAs: $as
      bgpPeerInUpdates: +2/s
      bgpPeerOutUpdates: +1/s
      bgpPeerInTotalMessages: +3/s
      bgpPeerOutTotalMessages: +2/s
      bgpPeerFsmEstablishedTransitions: 1
      bgpPeerFsmEstablishedTime: +1/s
      bgpPeerConnectRetryInterval: 120
      bgpPeerHoldTime: 90
      bgpPeerKeepAlive: 30
      bgpPeerHoldTimeConfigured: 90
      bgpPeerKeepAliveConfigured: 30
      bgpPeerMinASOriginationInterval: 15
      bgpPeerMinRouteAdvertisementInterval: 30
