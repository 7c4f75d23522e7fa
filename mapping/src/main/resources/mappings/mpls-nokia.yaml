mibs: [TIMETRA-MPLS-MIB]
profile: nokia

tables:
  vRtrMplsLspEntry:
    exists: [vRtrMplsLspName]
    slow: [vRtrMplsLspName, vRtrMplsLspType]
    values:
      nokia-lsp-name: {first-of: [{from: vRtrMplsLspName, except: ""}, {format: "lsp-{vRtrMplsLspIndex}"}]}
      nokia-lsp-is-p2mp: {if: {vRtrMplsLspType: [p2mpLsp, p2mpAuto]}}
  vRtrMplsLspPathEntry:
    exists: [vRtrMplsLspPathType]
    values:
      nokia-path-name:
        first-of: [{from: "MPLS-TE-MIB::mplsTunnelName", except: ""}, {format: "path-{mplsTunnelIndex}"}]

mappings:
  nokia-lsps:
    list: /network-instances/network-instance[name]/mpls/lsps/constrained-path/tunnels/tunnel[name]
    rows: vRtrMplsLspEntry
    keys:
      network-instance/name: nokia-instance
      tunnel/name: nokia-lsp-name
    leaves:
      config/type:
        from: vRtrMplsLspType
        except: unknown
        enum:
          {dynamic: P2P, static: P2P, bypassOnly: BYPASS_P2P, p2mpLsp: P2MP, p2mpAuto: P2MP, mplsTp: P2P, meshP2p: P2P,
           oneHopP2p: P2P, srTe: P2P, meshP2pSrTe: P2P, oneHopP2pSrTe: P2P, pceInitP2pSrTe: P2P, onDemandP2pSrTe: P2P}
      config/signaling-protocol:
        from: vRtrMplsLspType
        except: [unknown, static, mplsTp]
        enum:
          {dynamic: PATH_SETUP_RSVP, bypassOnly: PATH_SETUP_RSVP, p2mpLsp: PATH_SETUP_RSVP, p2mpAuto: PATH_SETUP_RSVP,
           meshP2p: PATH_SETUP_RSVP, oneHopP2p: PATH_SETUP_RSVP, srTe: PATH_SETUP_SR, meshP2pSrTe: PATH_SETUP_SR,
           oneHopP2pSrTe: PATH_SETUP_SR, pceInitP2pSrTe: PATH_SETUP_SR, onDemandP2pSrTe: PATH_SETUP_SR}
      config/admin-status: {from: vRtrMplsLspAdminState, enum: {inService: ADMIN_UP, outOfService: ADMIN_DOWN}}
      config/source:
        first-of: [{from: vRtrMplsLspNgFromAddr, as: ip-address}, vRtrMplsLspFromAddr]
        except: [0.0.0.0, "::"]
      config/metric: {from: vRtrMplsLspMetric, except: 0}
      config/metric-type: {if: {has: {from: vRtrMplsLspMetric, except: 0}}, then: {value: LSP_METRIC_ABSOLUTE}}
      config/shortcut-eligible: vRtrMplsLspIgpShortcut
      config/protection-style-requested:
        if: {vRtrMplsLspFastReroute: true}
        then: {from: vRtrMplsLspFRNodeProtect, enum: {true: LINK_NODE_PROTECTION_REQUESTED, false: LINK_PROTECTION_REQUIRED}}
        else: {from: vRtrMplsLspFastReroute, enum: {false: UNPROTECTED}}
      config/reoptimize-timer: {from: vRtrMplsLspOptimizeTimer, except: 0}
      config/setup-priority: vRtrMplsLspSetupPriority
      config/hold-priority: vRtrMplsLspHoldPriority
      state/oper-status:
        {from: vRtrMplsLspOperState, except: unknown, enum: {inService: UP, outOfService: DOWN, transition: DOWN}}
      # The table holds the LSPs that start at this router.
      state/role: {value: INGRESS}
      state/counters/bytes: vRtrMplsLspOctets
      state/counters/packets: vRtrMplsLspPackets
      state/counters/path-changes: vRtrMplsLspPathChanges
      state/counters/state-changes: vRtrMplsLspTransitions
      state/counters/online-time:
        if: {vRtrMplsLspOperState: inService}
        then: {from: vRtrMplsLspLastTransition, scale: 0.01, time: ago}
      state/counters/current-path-time:
        if: {vRtrMplsLspOperState: inService}
        then: {from: vRtrMplsLspLastPathChange, scale: 0.01, time: ago}
      bandwidth/config/specification-type: {from: vRtrMplsLspAutoBandwidth, enum: {true: AUTO, false: SPECIFIED}}
      bandwidth/config/set-bandwidth:
        if: {not: {vRtrMplsLspAutoBandwidth: true}}
        then:
          find: vRtrMplsLspPathEntry
          on: &lsp {vRtrID: vRtrID, vRtrMplsLspIndex: vRtrMplsLspIndex}
          where: {vRtrMplsLspPathType: primary}
          get: {from: vRtrMplsLspPathBandwidth, scale: 1000}
      bandwidth/state/signaled-bandwidth:
        find: vRtrMplsLspPathEntry
        on: *lsp
        where: {vRtrMplsLspPathState: active}
        get: {from: vRtrMplsLspPathOperBandwidth, scale: 1000}
      p2p-tunnel-attributes/config/destination:
        if: {not: {test: nokia-lsp-is-p2mp}}
        then:
          first-of: [{from: vRtrMplsLspNgToAddr, as: ip-address}, vRtrMplsLspToAddr]
          except: [0.0.0.0, "::"]
      p2p-tunnel-attributes/config/record-route-enabled:
        {if: {not: {test: nokia-lsp-is-p2mp}}, then: vRtrMplsLspRecord}

  nokia-primary-paths: &path
    list: /network-instances/network-instance[name]/mpls/lsps/constrained-path/tunnels/tunnel[name]/p2p-tunnel-attributes/p2p-primary-path/p2p-primary-path[name]
    rows: vRtrMplsLspPathEntry
    where: {vRtrMplsLspPathType: primary, not: {test: nokia-lsp-is-p2mp}}
    keys:
      network-instance/name: nokia-instance
      tunnel/name: nokia-lsp-name
      name: nokia-path-name
    leaves:
      config/setup-priority: vRtrMplsLspPathSetupPriority
      config/hold-priority: vRtrMplsLspPathHoldPriority
      config/retry-timer: vRtrMplsLspRetryTimer

  nokia-secondary-paths:
    <<: *path
    list: /network-instances/network-instance[name]/mpls/lsps/constrained-path/tunnels/tunnel[name]/p2p-tunnel-attributes/p2p-secondary-paths/p2p-secondary-path[name]
    where: {vRtrMplsLspPathType: [standby, secondary], not: {test: nokia-lsp-is-p2mp}}
    leaves:
      config/preference: {from: vRtrMplsLspPathPreference, except: 0}
      config/setup-priority: vRtrMplsLspPathSetupPriority
      config/hold-priority: vRtrMplsLspPathHoldPriority
      config/retry-timer: vRtrMplsLspRetryTimer

notifications:
  vRtrMplsLspUp: {rows: vRtrMplsLspEntry, proves: {vRtrMplsLspOperState: inService}, reread: vRtrMplsLspPathEntry}
  vRtrMplsLspDown:
    rows: vRtrMplsLspEntry
    proves: {vRtrMplsLspOperState: {not: inService, assume: outOfService}}
    reread: vRtrMplsLspPathEntry
