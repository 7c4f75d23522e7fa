mibs: [TE-MIB]
when: {implements: [teTunnelEntry, teNextTunnelIndex]}
writes:
  teTunnelEntry: {next-index: {teTunnelIndex: teNextTunnelIndex}}
  tePathEntry: {part-of: teTunnelEntry, owns: {tePathConfiguredRoute: tePathHopEntry}, after: [tePathHopEntry]}
  tePathName: {effect: disruptive, with: [tePathType]}
mappings:
  m:
    list: /t/path[name]
    model: test
    rows: tePathEntry
    create: {set: {tePathType: primary}, when: {has: teNextTunnelIndex}}
    delete: {set: {tePathBandwidth: 0}}
    keys: {name: tePathName}
    leaves:
      a: {bits: tePathExclude, names: teAdminGroupName, lowest: 1}
      b: {from: tePathBandwidth, pack: float32}
      c: {from: tePathConfiguredRoute, writable: true, omitted: keep, unset: {tePathConfiguredRoute: 0},
          refers: {by: tePathConfiguredRoute, to: m, key: name}}
