# One UDP flow of 10 Mbit/s, from 198.51.100.10 behind eth1 to 203.0.113.20 behind eth2.
RSVP-MIB:
  rsvpBadPackets: 0
  rsvpSenderNewIndex: 2
  rsvpResvNewIndex: 2
  rsvpResvFwdNewIndex: 2
  rsvpSessionEntry:
    1: {rsvpSessionType: 1, rsvpSessionDestAddr: 203.0.113.20, rsvpSessionDestAddrLength: 32, rsvpSessionProtocol: 17,
        rsvpSessionPort: 5004, rsvpSessionSenders: 1, rsvpSessionReceivers: 1, rsvpSessionRequests: 1}
  rsvpSenderEntry:
    1 1: {rsvpSenderType: 1, rsvpSenderDestAddr: 203.0.113.20, rsvpSenderAddr: 198.51.100.10,
          rsvpSenderDestAddrLength: 32, rsvpSenderAddrLength: 32, rsvpSenderProtocol: 17, rsvpSenderDestPort: 5004,
          rsvpSenderPort: 5006, rsvpSenderHopAddr: 10.0.1.2, rsvpSenderHopLih: 9, rsvpSenderInterface: 1,
          rsvpSenderTSpecRate: 10000000, rsvpSenderTSpecPeakRate: 20000000, rsvpSenderTSpecBurst: 15000,
          rsvpSenderTSpecMinTU: 64, rsvpSenderTSpecMaxTU: 1500, rsvpSenderInterval: 30000, rsvpSenderRSVPHop: true,
          rsvpSenderPolicy: 0x00040e01, rsvpSenderAdspecHopCount: 2, rsvpSenderAdspecPathBw: 1000000000,
          rsvpSenderAdspecMinLatency: 500, rsvpSenderAdspecMtu: 1500, rsvpSenderAdspecCtrlLoadSvc: true, rsvpSenderTTL: 63}
  rsvpSenderOutInterfaceEntry:
    1 1 2: {}
  rsvpResvEntry:
    1 1: {rsvpResvType: 1, rsvpResvDestAddr: 203.0.113.20, rsvpResvSenderAddr: 198.51.100.10, rsvpResvDestAddrLength: 32,
          rsvpResvSenderAddrLength: 32, rsvpResvProtocol: 17, rsvpResvDestPort: 5004, rsvpResvPort: 5006,
          rsvpResvHopAddr: 10.0.2.2, rsvpResvHopLih: 2, rsvpResvInterface: 2, rsvpResvService: controlledLoad,
          rsvpResvTSpecRate: 10000000, rsvpResvTSpecPeakRate: 20000000, rsvpResvTSpecBurst: 15000, rsvpResvTSpecMinTU: 64,
          rsvpResvTSpecMaxTU: 1500, rsvpResvInterval: 30000, rsvpResvExplicit: true, rsvpResvRSVPHop: true, rsvpResvTTL: 63}
  rsvpResvFwdEntry:
    1 1: {rsvpResvFwdType: 1, rsvpResvFwdDestAddr: 203.0.113.20, rsvpResvFwdSenderAddr: 198.51.100.10,
          rsvpResvFwdDestAddrLength: 32, rsvpResvFwdSenderAddrLength: 32, rsvpResvFwdProtocol: 17, rsvpResvFwdDestPort: 5004,
          rsvpResvFwdPort: 5006, rsvpResvFwdHopAddr: 10.0.1.2, rsvpResvFwdHopLih: 9, rsvpResvFwdInterface: 1,
          rsvpResvFwdService: controlledLoad, rsvpResvFwdTSpecRate: 10000000, rsvpResvFwdTSpecPeakRate: 20000000,
          rsvpResvFwdTSpecBurst: 15000, rsvpResvFwdTSpecMinTU: 64, rsvpResvFwdTSpecMaxTU: 1500, rsvpResvFwdInterval: 30000,
          rsvpResvFwdExplicit: true, rsvpResvFwdRSVPHop: true, rsvpResvFwdTTL: 64}
  rsvpIfEntry:
    every: {rsvpIfIpNbrs: 1, rsvpIfNbrs: 1, rsvpIfEnabled: true}
    1: {}
    2: {}
  rsvpNbrEntry:
    1 10.0.1.2: {rsvpNbrProtocol: ip}
    2 10.0.2.2: {rsvpNbrProtocol: ip}
INTEGRATED-SERVICES-MIB:
  intSrvFlowNewIndex: 2
  intSrvIfAttribEntry:
    every: {intSrvIfAttribMaxAllocatedBits: 1000000000, intSrvIfAttribPropagationDelay: 250}
    1: {}
    2: {intSrvIfAttribAllocatedBits: 10000000, intSrvIfAttribAllocatedBuffer: 15000, intSrvIfAttribFlows: 1}
  intSrvFlowEntry:
    1: {intSrvFlowType: 1, intSrvFlowOwner: rsvp, intSrvFlowDestAddr: 203.0.113.20, intSrvFlowSenderAddr: 198.51.100.10,
        intSrvFlowDestAddrLength: 32, intSrvFlowSenderAddrLength: 32, intSrvFlowProtocol: 17, intSrvFlowDestPort: 5004,
        intSrvFlowPort: 5006, intSrvFlowInterface: 2, intSrvFlowIfAddr: 10.0.2.2, intSrvFlowRate: 10000000,
        intSrvFlowBurst: 15000, intSrvFlowWeight: 1, intSrvFlowQueue: 1, intSrvFlowMinTU: 64, intSrvFlowMaxTU: 1500,
        intSrvFlowService: controlledLoad, intSrvFlowOrder: 1}
