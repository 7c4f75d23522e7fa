# The tunnel of te.yaml, as a bidirectional GMPLS packet tunnel. 3221225985 is 192.0.2.1.
MPLS-TE-STD-MIB:
  mplsTunnelConfigured: 1
  mplsTunnelActive: 1
  mplsTunnelTEDistProto: isis
  mplsTunnelMaxHops: 32
  mplsTunnelNotificationMaxRate: 0
  mplsTunnelNotificationEnable: true
  mplsTunnelIndexNext: 11
  mplsTunnelHopListIndexNext: 11
  mplsTunnelResourceIndexNext: 11
  mplsTunnelEntry:
    10 1 3221225985 3221225993: {mplsTunnelName: to-core-9, mplsTunnelOwner: rsvpTe, mplsTunnelRole: head,
        mplsTunnelSignallingProto: rsvp, mplsTunnelSetupPrio: 4, mplsTunnelHoldingPrio: 3,
        mplsTunnelSessionAttributes: recordRoute, mplsTunnelResourcePointer: mplsTunnelResourceMaxRate.10,
        mplsTunnelPrimaryInstance: 1, mplsTunnelHopTableIndex: 10, mplsTunnelPathInUse: 1, mplsTunnelARHopTableIndex: 10,
        mplsTunnelCHopTableIndex: 10, mplsTunnelIncludeAnyAffinity: 2, mplsTunnelExcludeAnyAffinity: 4,
        mplsTunnelTotalUpTime: +100/s, mplsTunnelInstanceUpTime: +100/s, mplsTunnelPrimaryUpTime: +100/s,
        mplsTunnelPathChanges: 2, mplsTunnelLastPathChange: +100/s, mplsTunnelStateTransitions: 1,
        mplsTunnelAdminStatus: up, mplsTunnelOperStatus: up, mplsTunnelStorageType: nonVolatile}
  mplsTunnelHopEntry:
    every: {mplsTunnelHopPathOptionName: via-core-2, mplsTunnelHopEntryPathComp: explicit}
    10 1 1: {mplsTunnelHopIpAddr: 10.0.1.2, mplsTunnelHopType: strict}
    10 1 2: {mplsTunnelHopIpAddr: 192.0.2.9, mplsTunnelHopType: loose}
  mplsTunnelResourceEntry:
    10: {mplsTunnelResourceMaxRate: 100000, mplsTunnelResourceMeanRate: 100000, mplsTunnelResourceMaxBurstSize: 15000,
         mplsTunnelResourceMeanBurstSize: 3000}
  mplsTunnelARHopEntry:
    10 1: {mplsTunnelARHopIpAddr: 10.0.1.2}
    10 2: {mplsTunnelARHopIpAddr: 10.1.0.2}
    10 3: {mplsTunnelARHopIpAddr: 192.0.2.9}
  mplsTunnelCHopEntry:
    10 1: {mplsTunnelCHopIpAddr: 10.0.1.2}
    10 2: {mplsTunnelCHopIpAddr: 10.1.0.2}
    10 3: {mplsTunnelCHopIpAddr: 192.0.2.9}
  mplsTunnelPerfEntry:
    10 1 3221225985 3221225993: {mplsTunnelPerfPackets: +400/s, mplsTunnelPerfHCPackets: +400/s,
        mplsTunnelPerfBytes: +500000/s, mplsTunnelPerfHCBytes: +500000/s}
  mplsTunnelCRLDPResEntry:
    10: {mplsTunnelCRLDPResMeanBurstSize: 3000}
GMPLS-TE-STD-MIB:
  gmplsTunnelsConfigured: 1
  gmplsTunnelsActive: 1
  gmplsTunnelEntry:
    10 1 3221225985 3221225993: {gmplsTunnelAttributes: labelRecordingDesired, gmplsTunnelLSPEncoding: tunnelLspPacket,
        gmplsTunnelSwitchingType: psc1, gmplsTunnelLinkProtection: unprotected, gmplsTunnelDirection: bidirectional,
        gmplsTunnelPathComp: dynamicPartial}
  gmplsTunnelHopEntry:
    10 1 1: {gmplsTunnelHopLabelStatuses: forwardPresent reversePresent,
        gmplsTunnelHopExplicitForwardLabelPtr: gmplsLabelType.1.10.0, gmplsTunnelHopExplicitReverseLabelPtr: gmplsLabelType.1.11.0}
  gmplsTunnelARHopEntry:
    10 1: {gmplsTunnelARHopLabelStatuses: forwardPresent reversePresent,
        gmplsTunnelARHopExplicitForwardLabelPtr: gmplsLabelType.1.10.0, gmplsTunnelARHopExplicitReverseLabelPtr: gmplsLabelType.1.11.0}
  gmplsTunnelCHopEntry:
    10 1: {gmplsTunnelCHopLabelStatuses: forwardPresent reversePresent,
        gmplsTunnelCHopExplicitForwardLabelPtr: gmplsLabelType.1.10.0, gmplsTunnelCHopExplicitReverseLabelPtr: gmplsLabelType.1.11.0}
  gmplsTunnelReversePerfEntry:
    10 1 3221225985 3221225993: {gmplsTunnelReversePerfPackets: +200/s, gmplsTunnelReversePerfHCPackets: +200/s,
        gmplsTunnelReversePerfBytes: +250000/s, gmplsTunnelReversePerfHCBytes: +250000/s}
  gmplsTunnelErrorEntry: # once, core-2 had no bandwidth to give
    10 1 3221225985 3221225993: {gmplsTunnelErrorLastErrorType: protocol, gmplsTunnelErrorReporterType: ipv4,
        gmplsTunnelErrorReporter: 10.0.1.2, gmplsTunnelErrorCode: 1, gmplsTunnelErrorSubcode: 2,
        gmplsTunnelErrorHelpString: requested bandwidth unavailable}
GMPLS-LABEL-STD-MIB:
  gmplsLabelIndexNext: 12
  gmplsLabelEntry:
    1 10 0: {gmplsLabelType: gmplsMplsLabel, gmplsLabelMplsLabel: 24001}
    1 11 0: {gmplsLabelType: gmplsMplsLabel, gmplsLabelMplsLabel: 24002}
