mappings:
  default-network-instance:
    container: /network-instances/network-instance[name=DEFAULT]
    leaves:
      state/type: {value: DEFAULT_INSTANCE}
