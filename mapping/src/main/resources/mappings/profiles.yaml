# A device gets the profile with the longest prefix of its sysObjectID. If none fits, it gets the
# first one whose `detect` tables it has rows in.
profiles:
  cisco:
    sys-object-id: 1.3.6.1.4.1.9
    detect: CISCO-BGP4-MIB::cbgpPeer2Entry
  juniper:
    sys-object-id: 1.3.6.1.4.1.2636
    detect: BGP4-V2-MIB-JUNIPER::jnxBgpM2PeerEntry
  arista:
    sys-object-id: 1.3.6.1.4.1.30065
    detect: ARISTA-BGP4V2-MIB::aristaBgp4V2PeerEntry
  huawei:
    sys-object-id: 1.3.6.1.4.1.2011
    detect: HUAWEI-BGP-VPN-MIB::hwBgpPeerEntry
  nokia:
    sys-object-id: 1.3.6.1.4.1.6527
    detect: TIMETRA-VRTR-MIB::vRtrConfEntry
  bgp4v2:
    sys-object-id: 1.3.6.1.4.1.1991
    detect: BGP4V2-MIB::bgp4V2PeerEntry
  mikrotik:
    sys-object-id: 1.3.6.1.4.1.14988
  fortinet:
    sys-object-id: 1.3.6.1.4.1.12356
