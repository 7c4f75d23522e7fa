# Cisco's copy of a late draft of RFC 4444.
like: isis.yaml
rename:
  ISIS-MIB: CISCO-IETF-ISIS-MIB
  isisSysLevelType: ciiSysType
  isisSysLevelState: ciiSysLevelOverloadState
  isisCircLevelType: ciiCircLevel
  isisPacketCountIIHello: ciiPacketCountIIHellos
  isisPacketCountISHello: ciiPacketCountISHellos
  isisPacketCountESHello: ciiPacketCountESHellos
  isisPacketCountLSP: ciiPacketCountLSPs
  isisPacketCountCSNP: ciiPacketCountCSNPs
  isisPacketCountPSNP: ciiPacketCountPSNPs
  isisPacketCountUnknown: ciiPacketCountUnknowns
  isisNotificationCircIfIndex: ciiCircIfIndex
  isisNotificationSysLevelIndex: ciiNotifIsLevelIndex
  isis*: cii*

when:
  not: {implements: ["ISIS-MIB::isisCircEntry", "ISIS-MIB::isisISAdjEntry"]}
  implements: [ciiSysID, ciiCircEntry, ciiISAdjEntry]
