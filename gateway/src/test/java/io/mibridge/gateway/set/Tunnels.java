package io.mibridge.gateway.set;

import static io.mibridge.gateway.set.Requests.LSPS;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.update;

import io.mibridge.gnmi.SetRequest;

/** Sets that build rows in several tables. */
final class Tunnels {
  static final String TUNNEL = LSPS + "/tunnels/tunnel[name=to-core-7]";
  static final String PATH =
      TUNNEL + "/p2p-tunnel-attributes/p2p-primary-path/p2p-primary-path[name=via-3]";
  static final String ROUTE = LSPS + "/named-explicit-paths/named-explicit-path[name=via-3]";

  static final String OPENCONFIG_JSON =
      """
      {'tunnels': {'tunnel': [{
         'name': 'to-core-7',
         'config': {'name': 'to-core-7', 'type': 'openconfig-mpls-types:P2P', 'source': '192.0.2.1'},
         'bandwidth': {'config': {'set-bandwidth': '50000'}},
         'p2p-tunnel-attributes': {
           'config': {'destination': '192.0.2.7', 'record-route-enabled': true},
           'p2p-primary-path': {'p2p-primary-path': [{
             'name': 'via-3',
             'config': {'name': 'via-3', 'path-computation-method': 'EXPLICITLY_DEFINED',
                        'explicit-path-name': 'via-3', 'setup-priority': 5, 'hold-priority': 2},
             'admin-groups': {'config': {'include-any-group': ['gold', 'bronze']}}}]}}}]},
       'named-explicit-paths': {'named-explicit-path': [{
         'name': 'via-3',
         'explicit-route-objects': {'explicit-route-object': [
           {'index': 1, 'config': {'index': 1, 'address': '10.0.3.2', 'hop-type': 'STRICT'}},
           {'index': 2, 'config': {'index': 2, 'address': '192.0.2.7'}}]}}]}}
      """;
  static final SetRequest OPENCONFIG = update(LSPS, OPENCONFIG_JSON);

  /** The ends are 192.0.2.1 and 192.0.2.2. */
  private static final String ENDS =
      "[mplsTunnelIndex=1][mplsTunnelInstance=1]"
          + "[mplsTunnelIngressLSRId=3221225985][mplsTunnelEgressLSRId=3221225986]";

  private static final String HOP =
      "[mplsTunnelHopListIndex=1][mplsTunnelHopPathOptionIndex=1][mplsTunnelHopIndex=%d]";
  private static final String HOPS = "mib:/MPLS-TE-STD-MIB/mplsTunnelHopTable/mplsTunnelHopEntry";
  private static final String LABEL =
      "/GMPLS-LABEL-STD-MIB/gmplsLabelTable/gmplsLabelEntry"
          + "[gmplsLabelInterface=2][gmplsLabelIndex=1][gmplsLabelSubindex=0]";
  static final String RESOURCE =
      "/MPLS-TE-STD-MIB/mplsTunnelResourceTable/mplsTunnelResourceEntry[mplsTunnelResourceIndex=6]";
  static final String GMPLS_TUNNEL = "mib:/MPLS-TE-STD-MIB/mplsTunnelTable/mplsTunnelEntry" + ENDS;

  /**
   * The example of RFC 4802 section 7, in its order, which has each row before those that it points
   * at. Its cross-connect is left out: that row belongs to the example of another RFC.
   */
  static final SetRequest GMPLS =
      all(
          update(
              GMPLS_TUNNEL,
              """
              {'mplsTunnelName': 'My first tunnel', 'mplsTunnelDescr': 'Here to there and back again',
               'mplsTunnelIsIf': true, 'mplsTunnelSignallingProto': 'none',
               'mplsTunnelSetupPrio': 0, 'mplsTunnelHoldingPrio': 0,
               'mplsTunnelSessionAttributes': ['recordRoute'], 'mplsTunnelLocalProtectInUse': false,
               'mplsTunnelResourcePointer': '%s', 'mplsTunnelInstancePriority': 1,
               'mplsTunnelHopTableIndex': 1, 'mplsTunnelPathInUse': 1,
               'mplsTunnelIncludeAnyAffinity': 0, 'mplsTunnelIncludeAllAffinity': 0,
               'mplsTunnelExcludeAnyAffinity': 0, 'mplsTunnelRole': 'head', 'mplsTunnelAdminStatus': 'up'}
              """
                  .formatted(RESOURCE)),
          update(
              "mib:/GMPLS-TE-STD-MIB/gmplsTunnelTable/gmplsTunnelEntry" + ENDS,
              """
              {'gmplsTunnelUnnumIf': true, 'gmplsTunnelAttributes': ['labelRecordingDesired'],
               'gmplsTunnelLSPEncoding': 'tunnelLspLambda', 'gmplsTunnelSwitchingType': 'lsc',
               'gmplsTunnelLinkProtection': ['shared'], 'gmplsTunnelGPid': 'lambda',
               'gmplsTunnelSecondary': false, 'gmplsTunnelDirection': 'bidirectional',
               'gmplsTunnelPathComp': 'explicit', 'gmplsTunnelSendPathNotifyRecipient': '192.0.2.1',
               'gmplsTunnelSendPathNotifyRecipientType': 'ipv4', 'gmplsTunnelAdminStatusFlags': [],
               'gmplsTunnelExtraParamsPtr': '0.0'}
              """),
          update(
              "mib:" + RESOURCE,
              "{'mplsTunnelResourceMaxRate': 0, 'mplsTunnelResourceMeanRate': 0,"
                  + " 'mplsTunnelResourceMaxBurstSize': 0}"),
          hop(1, "192.0.2.1", "strict"),
          hop(2, "192.0.2.2", "loose"),
          update(
              "mib:/GMPLS-TE-STD-MIB/gmplsTunnelHopTable/gmplsTunnelHopEntry" + HOP.formatted(1),
              "{'gmplsTunnelHopExplicitForwardLabelPtr': '%1$s', 'gmplsTunnelHopExplicitReverseLabelPtr': '%1$s'}"
                  .formatted(LABEL)),
          update(
              "mib:" + LABEL,
              "{'gmplsLabelType': 'gmplsFreeformGeneralizedLabel',"
                  + " 'gmplsLabelFreeform': 'fe:dc:ba:98:76:54:32:10'}"));

  private Tunnels() {}

  private static SetRequest hop(int index, String address, String type) {
    return update(
        HOPS + HOP.formatted(index),
        """
        {'mplsTunnelHopAddrType': 'ipv4', 'mplsTunnelHopIpAddr': '%s',
         'mplsTunnelHopIpPrefixLen': 9, 'mplsTunnelHopType': '%s'}
        """
            .formatted(address, type));
  }
}
