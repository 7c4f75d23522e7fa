mibs: [IF-MIB, IP-MIB, SNMPv2-MIB, LLDP-MIB]
list: /t/row[i]
model: test
rows: ifEntry
keys: {i: {from: ifDescr, unique: {prefer: {ifType: other}}}}
where: {any: [{has: ifMtu}, {has-rows: ipAddrEntry}, {equal: [ifName, ifDescr]}]}
leaves:
  a: {counter: [ifHCInOctets, ifInOctets], mode: sample}
  b: {from: ifMtu, except: 0, valid: [-1, 9], scale: 0.5, offset: 1, exponent: ifMtu, type: decimal64(2)}
  c: {find: ipAddrEntry, on: {ipAdEntIfIndex: ifIndex}, get: ipAdEntAddr, pick: all}
  d: {first-of: [{from: ifName, via: ifSpecific}, {from: ifDescr, at: ifMtu}, {format: "{sysName}"}]}
  e: {from: ifPhysAddress, as: number, octets: [0, 2], time: ago}
  f[k=v]/g: {if: {lldpLocSysCapEnabled: router}, then: {from: ifName, match: '(.)*'}, else: {value: x}}
