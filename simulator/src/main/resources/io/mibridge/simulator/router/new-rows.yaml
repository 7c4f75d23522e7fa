# Rows that a manager creates. A name applies in every module that defines it.

# A row is notReady until these are set. Any other column starts as its DEFVAL or a plain value.
required: [teAdminGroupName, teTunnelName, teTunnelDestinationAddressType, teTunnelDestinationAddress,
  tePathName, tePathType, tePathHopAddrType, tePathHopAddress,
  mplsTunnelHopType, mplsTunnelResourceMaxRate, gmplsLabelType,
  rsvpSenderType, rsvpSenderDestAddr, rsvpSenderAddr, rsvpResvType, rsvpResvDestAddr, rsvpResvSenderAddr,
  intSrvFlowType, intSrvFlowDestAddr, intSrvFlowSenderAddr,
  isisCircIfIndex, isisRAAddrPrefix, ipAddressIfIndex, ipNetToPhysicalPhysAddress]

initial:
  teTunnelState: down
  teTunnelSourceAddressType: ipv4
  teTunnelSourceAddress: 192.0.2.1
  tePathHopType: strict
  mplsTunnelOwner: snmp
  mplsTunnelOperStatus: down
  rsvpIfEnabled: true

# What holds the first index of which row. Checked, with RowPointers, under NO_DANGLING_POINTERS.
references:
  tePathEntry: teTunnelEntry
  tePathConfiguredRoute: tePathHopEntry
  mplsTunnelHopTableIndex: mplsTunnelHopEntry
  mplsTunnelCRLDPResEntry: mplsTunnelResourceEntry
