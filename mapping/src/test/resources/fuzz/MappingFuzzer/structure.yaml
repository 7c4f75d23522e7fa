format: 1
mibs: [IF-MIB, SNMPv2-MIB]
profiles: {a: {sys-object-id: 1.3.6.1.4.1.9}, b: {extends: a}}
enums: {e: {up: true, down: false}}
tables:
  ifEntry: {exists: ifDescr, slow: [ifName], trailing-arcs: true, values: {n: ifName}}
mappings:
  m:
    list: /interfaces/interface[name]
    rows: ifTable
    complete: true
    keys: {name: n}
    leaves:
      config/enabled: {from: ifAdminStatus, enum: e, writable: true, default: true}
      state/last-change: {from: ifLastChange, time: since-boot}
      subinterfaces/subinterface[index=0]/state/name: n
  x: {extends: m, profile: a, when: {has: sysName}, leaves: {config/enabled: omit}}
  s: {container: /system, priority: 1, leaves: {state/up-time: {gateway: up-time}}}
notifications:
  linkUp: {rows: ifEntry, proves: {ifOperStatus: {not: down, assume: up}}, reread: [ifNumber]}
  coldStart: {reread: all}
