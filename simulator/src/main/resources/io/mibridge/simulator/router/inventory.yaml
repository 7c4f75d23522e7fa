# A chassis with one line card, and the LLDP neighbours behind eth1 and eth2.
ENTITY-MIB:
  entLastChangeTime: 0
  entPhysicalEntry:
    every: {entPhysicalMfgName: Example Networks, entPhysicalParentRelPos: 1, entPhysicalMfgDate: 0x07e8030100000000}
    1: {entPhysicalName: chassis, entPhysicalDescr: Backbone router chassis, entPhysicalClass: chassis,
        entPhysicalParentRelPos: -1, entPhysicalModelName: SIM-8000, entPhysicalSerialNum: SIM0000001,
        entPhysicalHardwareRev: "1.2", entPhysicalFirmwareRev: "3.1", entPhysicalSoftwareRev: 12.4.1}
    2: {entPhysicalName: slot-1, entPhysicalDescr: Line card slot, entPhysicalClass: container, entPhysicalContainedIn: 1}
    3: {entPhysicalName: linecard-1, entPhysicalDescr: 10GE line card, entPhysicalClass: module, entPhysicalContainedIn: 2,
        entPhysicalModelName: SIM-LC-10G, entPhysicalSerialNum: SIM0000002, entPhysicalHardwareRev: "2.0", entPhysicalIsFRU: true}
    4: {entPhysicalName: psu-1, entPhysicalDescr: AC power supply, entPhysicalClass: powerSupply, entPhysicalContainedIn: 1,
        entPhysicalModelName: SIM-PSU-AC, entPhysicalSerialNum: SIM0000003, entPhysicalIsFRU: true}
    5: {entPhysicalName: fan-1, entPhysicalDescr: Fan tray, entPhysicalClass: fan, entPhysicalContainedIn: 1, entPhysicalIsFRU: true}
    6: {entPhysicalName: inlet, entPhysicalDescr: Inlet temperature, entPhysicalClass: sensor, entPhysicalContainedIn: 1}
    7: {entPhysicalName: fan-1-speed, entPhysicalDescr: Fan speed, entPhysicalClass: sensor, entPhysicalContainedIn: 5}
    11: {entPhysicalName: port-1, entPhysicalDescr: 10GE port, entPhysicalClass: port, entPhysicalContainedIn: 3}
    12: {entPhysicalName: port-2, entPhysicalDescr: 10GE port, entPhysicalClass: port, entPhysicalContainedIn: 3, entPhysicalParentRelPos: 2}
  entAliasMappingEntry:
    11 0: {entAliasMappingIdentifier: ifIndex.1}
    12 0: {entAliasMappingIdentifier: ifIndex.2}
ENTITY-SENSOR-MIB:
  entPhySensorEntry:
    every: {entPhySensorScale: units, entPhySensorOperStatus: ok, entPhySensorValueUpdateRate: 5000}
    6: {entPhySensorType: celsius, entPhySensorPrecision: 1, entPhySensorValue: 315, entPhySensorUnitsDisplay: Celsius}
    7: {entPhySensorType: rpm, entPhySensorValue: 7200, entPhySensorUnitsDisplay: RPM}
LLDP-MIB:
  lldpMessageTxInterval: 30
  lldpMessageTxHoldMultiplier: 4
  lldpLocChassisIdSubtype: macAddress
  lldpLocChassisId: 0x020000000000
  lldpLocSysDesc: mibridge simulated router
  lldpLocSysCapSupported: bridge router
  lldpLocSysCapEnabled: router
  lldpPortConfigEntry:
    1: {}
    2: {}
  lldpLocPortEntry:
    every: {lldpLocPortIdSubtype: interfaceName}
    1: {lldpLocPortId: 0x65746831, lldpLocPortDesc: Ethernet1} # "eth1"
    2: {lldpLocPortId: 0x65746832, lldpLocPortDesc: Ethernet2} # "eth2"
  lldpRemEntry:
    every: {lldpRemChassisIdSubtype: macAddress, lldpRemPortIdSubtype: interfaceName, lldpRemPortId: 0x65746839,
            lldpRemPortDesc: Ethernet9, lldpRemSysDesc: Example core router, lldpRemSysCapSupported: bridge router,
            lldpRemSysCapEnabled: router}
    0 1 1: {lldpRemChassisId: 0x020000010001, lldpRemSysName: core-2}
    0 2 1: {lldpRemChassisId: 0x020000010002, lldpRemSysName: core-3}
  lldpRemManAddrEntry:
    0 1 1 ipV4 0xc0000202: {}
    0 2 1 ipV4 0xc0000203: {}
