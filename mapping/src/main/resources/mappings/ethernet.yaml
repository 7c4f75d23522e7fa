mibs: [IF-MIB, EtherLike-MIB, IEEE8023-LAG-MIB]

enums:
  # By Mb/s. Another number comes from a counter that has overflowed, or is a configured bandwidth.
  port-speed:
    10: SPEED_10MB
    100: SPEED_100MB
    1000: SPEED_1GB
    2500: SPEED_2500MB
    5000: SPEED_5GB
    10000: SPEED_10GB
    25000: SPEED_25GB
    40000: SPEED_40GB
    50000: SPEED_50GB
    100000: SPEED_100GB
    200000: SPEED_200GB
    400000: SPEED_400GB
    600000: SPEED_600GB
    800000: SPEED_800GB
    1600000: SPEED_1600GB

tables:
  ifEntry:
    values:
      # ifSpeed stops at its largest value, which some agents take to be that of a signed number.
      low-speed: {from: ifSpeed, except: [0, -1, 2147483647, 4294967295], scale: 0.000001}
      # Where ifHighSpeed was worked out from an ifSpeed that had stopped or wrapped at 10 Gb/s.
      high-speed: {from: ifHighSpeed, except: 0, placeholder: [1410, 4294, 4295]}
      is-lag: {from: ifType, is: ieee8023adLag, cached: true}
      # What IOS and others call a port channel. The stack table alone cannot tell it from a VLAN.
      may-aggregate: {from: ifType, is: [ieee8023adLag, propVirtual, propMultiplexor], cached: true}
      aggregate-name:
        first-of:
          - {find: dot3adAggPortEntry, on: {dot3adAggPortIndex: ifIndex}, get: selected-aggregate}
          - find: ifStackEntry
            on: {lower-interface: interface-name}
            where: {test: {from: is-lag, at: ifStackHigherLayer}, not: {equal: [higher-interface, lower-interface]}}
            get: higher-interface
  ifStackEntry:
    exists: ifStackStatus
    values:
      # Junos stacks unit on unit: ae0.0 on xe-0/0/0.0, which has the type of a LAG too.
      higher-interface: {from: interface-parent-name, at: ifStackHigherLayer}
      lower-interface: {from: interface-parent-name, at: ifStackLowerLayer}
  dot3adAggPortEntry:
    exists: dot3adAggPortSelectedAggID
    values:
      selected-aggregate:
        if: {test: {from: may-aggregate, at: dot3adAggPortSelectedAggID}}
        then: {from: interface-parent-name, at: dot3adAggPortSelectedAggID}
  dot3StatsEntry:
    values:
      fcs-errors: {counter: [dot3HCStatsFCSErrors, dot3StatsFCSErrors]}
      alignment-errors: {counter: [dot3HCStatsAlignmentErrors, dot3StatsAlignmentErrors]}
      frames-too-long: {counter: [dot3HCStatsFrameTooLongs, dot3StatsFrameTooLongs]}
      symbol-errors: {counter: [dot3HCStatsSymbolErrors, dot3StatsSymbolErrors]}
      mac-receive-errors: {counter: [dot3HCStatsInternalMacReceiveErrors, dot3StatsInternalMacReceiveErrors]}
      mac-transmit-errors: {counter: [dot3HCStatsInternalMacTransmitErrors, dot3StatsInternalMacTransmitErrors]}
      pause-frames-in: {counter: [dot3HCInPauseFrames, dot3InPauseFrames]}
      pause-frames-out: {counter: [dot3HCOutPauseFrames, dot3OutPauseFrames]}

mappings:
  ethernet:
    container: /interfaces/interface[name]/ethernet/state
    rows: ifEntry
    where: {test: is-ethernet, not: {test: is-subinterface}}
    keys:
      name: interface-name
    leaves:
      mac-address: &mac {from: ifPhysAddress, as: mac-address, except: "00:00:00:00:00:00"}
      port-speed:
        first-of: [{from: high-speed, enum: port-speed}, {from: low-speed, enum: port-speed}]
      duplex-mode: {from: dot3StatsDuplexStatus, at: ifIndex, except: unknown, enum: {halfDuplex: HALF, fullDuplex: FULL}}
      enable-flow-control: {from: dot3PauseAdminMode, at: ifIndex, enum: {disabled: false, enabledXmitAndRcv: true}}
      # The model counts both kinds of bad checksum, as RMON does.
      counters/in-crc-errors: {sum: [{from: fcs-errors, at: ifIndex}, {from: alignment-errors, at: ifIndex}]}
      counters/in-maxsize-exceeded: {from: frames-too-long, at: ifIndex}
      counters/in-mac-pause-frames: {from: pause-frames-in, at: ifIndex}
      counters/out-mac-pause-frames: {from: pause-frames-out, at: ifIndex}
      # The model names these very objects, though some of them count frames that were sent.
      counters/in-carrier-errors: {from: dot3StatsCarrierSenseErrors, at: ifIndex}
      counters/in-interrupted-tx: {from: dot3StatsDeferredTransmissions, at: ifIndex}
      counters/in-late-collision: {from: dot3StatsLateCollisions, at: ifIndex}
      counters/in-single-collision: {from: dot3StatsSingleCollisionFrames, at: ifIndex}
      counters/in-symbol-error: {from: symbol-errors, at: ifIndex}
      counters/in-mac-errors-rx: {from: mac-receive-errors, at: ifIndex}
      counters/out-mac-errors-tx: {from: mac-transmit-errors, at: ifIndex}

  aggregate-members:
    list: /interfaces/interface[name]
    rows: ifEntry
    where: {test: is-ethernet, not: {test: is-subinterface}}
    keys:
      name: interface-name
    leaves:
      ethernet/state/aggregate-id: aggregate-name

  aggregates:
    list: /interfaces/interface[name]
    rows: ifEntry
    where: {test: is-lag, not: {test: is-subinterface}}
    keys:
      name: interface-name
    leaves:
      ethernet/state/mac-address: *mac
      aggregation/state/lag-speed: {first-of: [high-speed, low-speed]}
      aggregation/state/member:
        find: ifEntry
        on: {aggregate-name: interface-name}
        where: {test: is-ethernet, not: {test: is-subinterface}}
        get: interface-name
        pick: all
