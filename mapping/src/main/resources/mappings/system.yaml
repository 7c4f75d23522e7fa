mibs: [SNMPv2-MIB]

mappings:
  system:
    container: /system
    leaves:
      config/hostname: {from: sysName, except: "", writable: true}
      state/boot-time: {gateway: boot-time}
      state/up-time: {gateway: up-time}

notifications:
  coldStart: {reread: all}
  warmStart: {reread: all}
