# The system, circuits and adjacencies of isis.yaml, as the draft of June 2000 has them.
ISIS-DRAFT-2000-MIB:
  isisSysEntry:
    1: {isisSysVersion: "1", isisSysType: level2IS, isisSysID: 0000.0000.0001, isisSysAdminState: "on", isisSysL2State: "on",
        isisSysAuthFails: 3, isisSysSeqNumSkips: 1, isisSysNextCircIndex: 103, isisSysSetOverload: overloadClear}
  isisManAreaAddrEntry:
    1 49.0001: {}
  isisAreaAddrEntry:
    1 49.0001: {}
  isisSysProtSuppEntry:
    1 ip: {}
  isisSummAddrEntry:
    1 10.0.0.0 255.255.0.0: {isisSummAddrAdminState: summaryl2}
  isisCircEntry:
    every: {isisCircAdminState: "on", isisCircType: ptToPt, isisCircLevel: level2, isisCircAdjChanges: 1,
            isisCircOutCtrlPDUs: +1/s, isisCircInCtrlPDUs: +1/s, isisCircL2HelloTimer: 3000, isisCircL2HelloMultiplier: 10,
            isisCircUpTime: +1/s}
    1 101: {isisCircIfIndex: 1, isisCircLocalID: 1, isisCircL2DefaultMetric: 10, isisCircPtToPtCircID: 0000.0000.0001.01,
            isisCircL2AuthType: plaintext, isisCircL2AuthKey: 0x73696d2d697369732d6b6579} # "sim-isis-key"
    1 102: {isisCircIfIndex: 2, isisCircLocalID: 2, isisCircL2DefaultMetric: 20, isisCircPtToPtCircID: 0000.0000.0001.02}
  isisISAdjEntry:
    every: {isisISAdjState: up, isisISAdjNeighSysType: l2IntermediateSystem, isisISAdjUsage: level2,
            isisISAdjHoldTimer: 30, isisISAdjNeighPriority: 64, isisISAdjUpTime: +1/s}
    1 101 1: {isisISAdjNeighSysID: 0000.0000.0002, isisISAdjNeighSNPAAddress: 0x020000010001}
    1 102 1: {isisISAdjNeighSysID: 0000.0000.0003, isisISAdjNeighSNPAAddress: 0x020000010002}
  isisISAdjAreaAddrEntry:
    1 101 1 49.0001: {}
    1 102 1 49.0001: {}
  isisISAdjIPAddrEntry:
    1 101 1: {isisISAdjIPAddress: 10.0.1.2}
    1 102 1: {isisISAdjIPAddress: 10.0.2.2}
  isisISAdjProtSuppEntry:
    1 101 1 ip: {}
    1 102 1 ip: {}
  isisRAEntry:
    1 101 1: {isisRAAdminState: "on", isisRAAddrPrefix: 0x490002}
  isisIPRAEntry:
    1 101 manual 1: {isisIPRADest: 198.51.100.0, isisIPRAMask: 255.255.255.0, isisIPRAAdminState: "on"}
  isisIPDestEntry:
    0 192.0.2.2 255.255.255.255 10.0.1.2: {isisIPRouteIntMetric: 10, isisIPRouteSource: level2, isisIPRouteSysInstance: 1}
