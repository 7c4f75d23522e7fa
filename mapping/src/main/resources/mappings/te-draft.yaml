# Draft 03 of TE-MIB.
like: te.yaml
rename:
  TE-MIB: TE-DRAFT-03-MIB
  tePathOperStatus: tePathStatus
  teTunnelNextPathIndex: teNextPathIndex
  te-*: te-draft-*

tables:
  tePathEntry:
    values:
      te-draft-path-tunnel: tePathTunnelIndex
      # The draft counts in bit/s.
      te-draft-path-kbps: {from: tePathBandwidth, scale: 0.001}

mappings:
  # The draft has no RowStatus here, so groups cannot be created.
  te-draft-admin-groups:
    create: false
