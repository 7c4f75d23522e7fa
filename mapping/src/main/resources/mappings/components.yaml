mibs: [ENTITY-MIB, ENTITY-SENSOR-MIB]

enums:
  # By label, since the MIB numbers exa before peta.
  sensor-exponent:
    {yocto: -24, zepto: -21, atto: -18, femto: -15, pico: -12, nano: -9, micro: -6, milli: -3, units: 0,
     kilo: 3, mega: 6, giga: 9, tera: 12, peta: 15, exa: 18, zetta: 21, yotta: 24}

tables:
  entPhysicalEntry:
    exists: [entPhysicalDescr, entPhysicalClass, entPhysicalName]
    slow: [entPhysicalDescr, entPhysicalClass, entPhysicalName]
    values:
      component-name:
        first-of:
          - {from: entPhysicalName, match: '.*\S.*'}
          - {from: entPhysicalDescr, match: '.*\S.*'}
          - {format: "entity{entPhysicalIndex}"}
        unique: true
      parent-component:
        if: {not: {equal: [entPhysicalContainedIn, entPhysicalIndex]}}
        then: {from: component-name, at: {from: entPhysicalContainedIn, except: 0}}
      model-name: {from: entPhysicalModelName, except: ""}
  entPhySensorEntry:
    exists: entPhySensorType
    slow: [entPhySensorType, entPhySensorScale, entPhySensorPrecision]
    values:
      # The ends of the range mean underflow and overflow.
      sensor-reading:
        if: {not: {entPhySensorOperStatus: [unavailable, nonoperational]}}
        then:
          from: entPhySensorValue
          valid: [-999999999, 999999999]
          exponent:
            # A precision below zero counts accurate digits, and moves no decimal point.
            difference:
              - {from: entPhySensorScale, enum: sensor-exponent}
              - {if: {has: {from: entPhySensorPrecision, range: [-8, -1]}}, then: {value: 0}, else: entPhySensorPrecision}
            cached: true

mappings:
  components:
    list: /components/component[name]
    rows: entPhysicalEntry
    complete: true
    keys:
      name: component-name
    leaves:
      state/id: entPhysicalIndex
      # A module may be a line card, a supervisor or an optic, and the MIB does not say which.
      state/type:
        if: {entPhysicalClass: module, entPhysicalIsFRU: "true"}
        then: {value: FRU}
        else:
          from: entPhysicalClass
          except: [other, unknown, container, module, stack, energyObject, battery]
          enum: {chassis: CHASSIS, backplane: BACKPLANE, powerSupply: POWER_SUPPLY, fan: FAN, sensor: SENSOR,
                 port: PORT, cpu: CPU, storageDrive: STORAGE}
      state/description: {from: entPhysicalDescr, except: ""}
      state/parent: parent-component
      state/mfg-name: {from: entPhysicalMfgName, except: ""}
      state/mfg-date: {from: entPhysicalMfgDate, as: date, except: 0000-00-00}
      state/hardware-version: {from: entPhysicalHardwareRev, except: ""}
      state/firmware-version: {from: entPhysicalFirmwareRev, except: ""}
      state/software-version: {from: entPhysicalSoftwareRev, except: ""}
      state/serial-no: {from: entPhysicalSerialNum, except: ""}
      # The MIB asks for the part number that customers see.
      state/part-no: model-name
      state/model-name: {if: {any: [{entPhysicalIsFRU: "true"}, {entPhysicalClass: chassis}]}, then: model-name}
      state/removable: {from: entPhysicalIsFRU, enum: {"true": true, "false": false}}

  subcomponents:
    list: /components/component[name]/subcomponents/subcomponent[name]
    rows: entPhysicalEntry
    where: {has: parent-component}
    keys:
      component/name: parent-component
      subcomponent/name: component-name

  temperatures:
    container: /components/component[name]/state/temperature
    rows: entPhySensorEntry
    where: {entPhySensorType: celsius}
    keys:
      name: component-name
    leaves:
      instant: {from: sensor-reading, mode: sample}

notifications:
  entConfigChange: {reread: [entPhysicalEntry, entPhySensorEntry]}
