mibs: [RSVP-MIB, INTEGRATED-SERVICES-MIB]
when: {implements: [rsvpBadPackets, rsvpIfEntry, rsvpSessionEntry, rsvpNbrEntry, intSrvIfAttribEntry]}

tables:
  rsvpSessionEntry:
    exists: [rsvpSessionDestAddr]
  rsvpSenderEntry:
    exists: [rsvpSenderAddr]
  rsvpNbrEntry:
    exists: [rsvpNbrStatus]

writes:
  rsvpSenderEntry:
    next-index: {rsvpSenderNumber: rsvpSenderNewIndex}
  rsvpResvEntry:
    next-index: {rsvpResvNumber: rsvpResvNewIndex}
    after: [rsvpSenderEntry]
  intSrvFlowEntry:
    next-index: {intSrvFlowNumber: intSrvFlowNewIndex}

mappings:
  # OpenConfig gives a session one sender. Of one that has several, they are under origin mib alone.
  rsvp-sessions:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/signaling-protocols/rsvp-te/sessions/session[local-index]
    rows: rsvpSessionEntry
    keys:
      local-index: rsvpSessionNumber
    leaves:
      state/destination-address: rsvpSessionDestAddr
      state/source-address: &sender
        {find: rsvpSenderEntry, on: {rsvpSessionNumber: rsvpSessionNumber}, pick: only, get: rsvpSenderAddr}
      # The MIB has rates in bit/s; the protocol and OpenConfig, in bytes a second.
      state/sender-tspec/rate: {<<: *sender, get: rsvpSenderTSpecRate, scale: 0.125, pack: float32}
      state/sender-tspec/size: {<<: *sender, get: rsvpSenderTSpecBurst, pack: float32}
      state/sender-tspec/peak-data-rate:
        {<<: *sender, get: rsvpSenderTSpecPeakRate, except: 0, scale: 0.125, pack: float32}

  rsvp-neighbors:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/signaling-protocols/rsvp-te/neighbors/neighbor[address]
    rows: rsvpNbrEntry
    keys:
      address: rsvpNbrAddress
    leaves:
      state/detected-interface: interface-name

  rsvp-interfaces:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/signaling-protocols/rsvp-te/interface-attributes/interface[interface-id]
    rows: rsvpIfEntry
    where: {not: {rsvpIfEnabled: false}}
    create: {set: {rsvpIfEnabled: true}}
    delete: {set: {rsvpIfEnabled: false}}
    keys:
      interface-id: interface-name
    leaves:
      interface-ref/config/interface: interface-parent-name
      interface-ref/config/subinterface: subinterface-index

  rsvp-reservations:
    list: /network-instances/network-instance[name=DEFAULT]/mpls/signaling-protocols/rsvp-te/interface-attributes/interface[interface-id]
    rows: intSrvIfAttribEntry
    where: {not: {rsvpIfEnabled: false}}
    keys:
      interface-id: interface-name
    leaves:
      subscription/config/subscription:
        quotient: [intSrvIfAttribMaxAllocatedBits, {from: IF-MIB::ifHighSpeed, scale: 1000000}]
        scale: 100
        writable: true
        omitted: keep
      subscription/state/calculated-absolute-subscription-bw: {from: intSrvIfAttribMaxAllocatedBits, scale: 0.001}
      bandwidth-reservations/bandwidth-reservation[priority=ALL]/state/active-reservations-count: intSrvIfAttribFlows
      bandwidth-reservations/bandwidth-reservation[priority=ALL]/state/reserved-bandwidth:
        {from: intSrvIfAttribAllocatedBits, scale: 0.000001}
      bandwidth-reservations/bandwidth-reservation[priority=ALL]/state/available-bandwidth:
        {difference: [intSrvIfAttribMaxAllocatedBits, intSrvIfAttribAllocatedBits], scale: 0.000001}

# A flow comes or goes; its session may have been there before, and may stay.
notifications:
  newFlow: &flow
    reread: [rsvpSessionEntry, rsvpSenderEntry, rsvpResvEntry, rsvpResvFwdEntry, intSrvFlowEntry, intSrvIfAttribEntry]
  lostFlow: *flow
