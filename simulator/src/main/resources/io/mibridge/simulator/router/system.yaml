# What every router has once. DataFiles.java describes the format.
SNMPv2-MIB:
  sysDescr: mibridge simulated router
  sysObjectID: 1.3.6.1.4.1.32473.1 # the enterprise for examples (RFC 5612)
  sysUpTime: +100/s
  sysContact: noc@example.net
  sysName: unnamed
  sysLocation: lab
  sysServices: 6
  snmpSetSerialNo: 1
IF-MIB:
  ifNumber: $ports
  ifTableLastChange: 0
  ifStackLastChange: 0
IP-MIB:
  ipForwarding: forwarding
  ipDefaultTTL: 64
BGP4-MIB:
  bgpVersion: 0x10
  bgpLocalAs: 65000
  bgpIdentifier: 192.0.2.1
