# A level 2 system with point-to-point circuits on eth1 and eth2. Keep isis-draft.yaml the same.
ISIS-MIB:
  isisSysVersion: one
  isisSysLevelType: level2
  isisSysID: 0000.0000.0001
  isisSysMaxPathSplits: 2
  isisSysMaxLSPGenInt: 900
  isisSysPollESHelloRate: 50
  isisSysWaitTime: 60
  isisSysAdminState: "on"
  isisSysL2toL1Leaking: false
  isisSysMaxAge: 1200
  isisSysReceiveLSPBufferSize: 1492
  isisSysProtSupported: ipv4
  isisSysNotificationEnable: true
  isisNextCircIndex: 103
  isisManAreaAddrEntry:
    "49.0001": {}
  isisAreaAddrEntry:
    "49.0001": {}
  isisSummAddrEntry:
    ipv4 10.0.0.0 16: {}
  isisRedistributeAddrEntry:
    ipv4 198.51.100.0 24: {}
  isisRouterEntry:
    0000.0000.0002 domain: {isisRouterHostName: core-2, isisRouterID: 3221225986}
    0000.0000.0003 domain: {isisRouterHostName: core-3, isisRouterID: 3221225987}
  isisSysLevelEntry:
    domain: {isisSysLevelState: "on", isisSysLevelMetricStyle: both, isisSysLevelSPFConsiders: both, isisSysLevelTEEnabled: true}
  isisCircEntry:
    every: {isisCircAdminState: "on", isisCircType: ptToPt, isisCircLevelType: level2, isisCircMeshGroup: 0}
    101: {isisCircIfIndex: 1, isisCircExtendedCircID: 101}
    102: {isisCircIfIndex: 2, isisCircExtendedCircID: 102}
  isisCircLevelEntry:
    every: {isisCircLevelHelloTimer: 3000, isisCircLevelHelloMultiplier: 10}
    101 domain: {isisCircLevelMetric: 10, isisCircLevelWideMetric: 10, isisCircLevelIDOctet: 1, isisCircLevelID: 0000.0000.0001.01}
    102 domain: {isisCircLevelMetric: 20, isisCircLevelWideMetric: 20, isisCircLevelIDOctet: 2, isisCircLevelID: 0000.0000.0001.02}
  isisSystemCounterEntry:
    domain: {isisSysStatSPFRuns: 12, isisSysStatAuthFails: 3, isisSysStatSeqNumSkips: 1}
  isisCircuitCounterEntry:
    every: {isisCircAdjChanges: 1, isisCircNumAdj: 1}
    101 p2pcircuit: {}
    102 p2pcircuit: {}
  isisPacketCounterEntry:
    every: {isisPacketCountIIHello: +1/s, isisPacketCountLSP: 40, isisPacketCountCSNP: 1, isisPacketCountPSNP: 38}
    101 domain sending: {}
    101 domain receiving: {}
    102 domain sending: {}
    102 domain receiving: {}
  isisISAdjEntry:
    every: {isisISAdjState: up, isisISAdj3WayState: up, isisISAdjNeighSysType: l2IntermediateSystem,
            isisISAdjNbrExtendedCircID: 9, isisISAdjUsage: level2, isisISAdjHoldTimer: 30, isisISAdjNeighPriority: 64}
    101 1: {isisISAdjNeighSysID: 0000.0000.0002, isisISAdjNeighSNPAAddress: 0x020000010001}
    102 1: {isisISAdjNeighSysID: 0000.0000.0003, isisISAdjNeighSNPAAddress: 0x020000010002}
  isisISAdjAreaAddrEntry:
    every: {isisISAdjAreaAddress: "49.0001"}
    101 1 1: {}
    102 1 1: {}
  isisISAdjIPAddrEntry:
    101 1 1: {isisISAdjIPAddrType: ipv4, isisISAdjIPAddrAddress: 10.0.1.2}
    102 1 1: {isisISAdjIPAddrType: ipv4, isisISAdjIPAddrAddress: 10.0.2.2}
  isisISAdjProtSuppEntry:
    101 1 ip: {}
    102 1 ip: {}
  isisRAEntry:
    101 1: {isisRAAdminState: "on", isisRAAddrPrefix: 0x490002}
  isisIPRAEntry:
    domain ipv4 198.51.100.0 24 1: {isisIPRANextHopType: ipv4, isisIPRANextHop: 10.0.1.2, isisIPRAAdminState: "on"}
  isisLSPSummaryEntry:
    every: {isisLSPLifetimeRemain: 1100, isisLSPPDULength: 96, isisLSPAttributes: 3}
    domain 0000.0000.0001.00-00: {isisLSPSeq: 14, isisLSPChecksum: 40213}
    domain 0000.0000.0002.00-00: {isisLSPSeq: 27, isisLSPChecksum: 1882}
    domain 0000.0000.0003.00-00: {isisLSPSeq: 9, isisLSPChecksum: 23007}
  isisLSPTLVEntry:
    every: {isisLSPTLVSeq: 27, isisLSPTLVChecksum: 1882}
    domain 0000.0000.0002.00-00 1: {isisLSPTLVType: 1, isisLSPTLVLen: 4, isisLSPTLVValue: 0x03490001}
    domain 0000.0000.0002.00-00 2: {isisLSPTLVType: 137, isisLSPTLVLen: 6, isisLSPTLVValue: 0x636f72652d32}
