mibs: [SNMPv2-MIB, HOST-RESOURCES-MIB]

tables:
  hrStorageEntry:
    exists: hrStorageType
    slow: [hrStorageType, hrStorageSize, hrStorageAllocationUnits]
    values:
      storage-bytes: {product: [hrStorageSize, hrStorageAllocationUnits], cached: true}
      storage-used-bytes:
        product: [{from: hrStorageUsed, valid: [0, 4294967295]}, {from: hrStorageAllocationUnits, cached: true}]

mappings:
  system:
    container: /system
    leaves:
      config/hostname: {from: sysName, except: "", writable: true, unset: {sysName: ""}}
      state/boot-time: {gateway: boot-time}
      state/up-time: {gateway: up-time}
      state/current-datetime: {from: hrSystemDate, as: date-time, mode: sample}
      memory/state/physical: &physical {from: hrMemorySize, except: 0, scale: 1024}
      # Agents also list buffers and caches as hrStorageRam; the row for all of it has its size.
      memory/state/used:
        <<: &main-memory
          find: hrStorageEntry
          on: {storage-bytes: *physical}
          where: {hrStorageType: 1.3.6.1.2.1.25.2.1.2}
          mode: sample
        get: storage-used-bytes
      memory/state/free:
        <<: *main-memory
        get: {difference: [storage-bytes, storage-used-bytes]}

  cpus:
    list: /system/cpus/cpu[index]
    rows: hrProcessorEntry
    keys:
      index: hrDeviceIndex
    leaves:
      # The MIB defines this load as the average of the last minute.
      state/total/avg: {from: hrProcessorLoad, mode: sample}
      state/total/interval: {if: {has: hrProcessorLoad}, then: {value: 60000000000}}

notifications:
  coldStart: {reread: all}
  warmStart: {reread: all}
