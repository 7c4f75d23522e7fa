mibs: [TIMETRA-VRTR-MIB]

tables:
  vRtrConfEntry:
    exists: [vRtrName]
    slow: [vRtrName]
    values:
      # Virtual router 1 is the base router.
      nokia-instance:
        if: {vRtrID: 1}
        then: {value: DEFAULT}
        else: {first-of: [{from: vRtrName, except: ""}, {format: "vr{vRtrID}"}]}

mappings:
  default-network-instance:
    container: /network-instances/network-instance[name=DEFAULT]
    leaves:
      state/type: {value: DEFAULT_INSTANCE}
