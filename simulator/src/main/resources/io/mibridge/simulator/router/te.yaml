# A tunnel of 100 Mbit/s with one explicit path. Keep te-draft.yaml and mpls-te.yaml the same.
TE-MIB:
  teDistProtocol: isis
  teSignalingProto: rsvpte
  teNotificationEnable: true
  teNextTunnelIndex: 16777217
  teNextPathHopIndex: 3
  teConfiguredTunnels: 1
  teActiveTunnels: 1
  tePrimaryTunnels: 1
  teAdminGroupEntry:
    1: {teAdminGroupName: gold}
    2: {teAdminGroupName: silver}
    3: {teAdminGroupName: bronze}
  teTunnelEntry:
    16777216: {teTunnelName: to-core-9, teTunnelNextPathIndex: 2, teTunnelState: up,
        teTunnelSourceAddressType: ipv4, teTunnelSourceAddress: 192.0.2.1,
        teTunnelDestinationAddressType: ipv4, teTunnelDestinationAddress: 192.0.2.9,
        teTunnelOctets: +500000/s, teTunnelPackets: +400/s, teTunnelLPOctets: +500000/s, teTunnelLPPackets: +400/s,
        teTunnelAge: +100/s, teTunnelTimeUp: +100/s, teTunnelPrimaryTimeUp: +100/s, teTunnelTransitions: 1,
        teTunnelLastTransition: +100/s, teTunnelPathChanges: 2, teTunnelLastPathChange: +100/s,
        teTunnelConfiguredPaths: 1, teTunnelOperationalPaths: 1}
  tePathEntry:
    16777216 1: {tePathName: via-core-2, tePathType: primary, tePathConfiguredRoute: 1, tePathBandwidth: 100000,
        tePathIncludeAny: 2, tePathExclude: 4, tePathSetupPriority: 4, tePathHoldPriority: 3, tePathProperties: recordRoute,
        tePathOperStatus: operational, tePathComputedRoute: 2, tePathRecordedRoute: 2}
  tePathHopEntry: # list 1 is configured; list 2 is computed and recorded
    every: {tePathHopAddrType: ipv4, tePathHopType: strict}
    1 1: {tePathHopAddress: 10.0.1.2}
    1 2: {tePathHopAddress: 192.0.2.9, tePathHopType: loose}
    2 1: {tePathHopAddress: 10.0.1.2}
    2 2: {tePathHopAddress: 10.1.0.2}
    2 3: {tePathHopAddress: 192.0.2.9}
