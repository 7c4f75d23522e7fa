package io.mibridge.gateway.set;

import com.google.protobuf.ByteString;
import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.gnmi.Update;
import io.mibridge.mapping.schema.DataPath;

/** Spells Sets. A path may start with {@code mib:}, and JSON has single quotes. */
final class Requests {
  static final String ETH1 = "/interfaces/interface[name=eth1]";
  static final String ETH2 = "/interfaces/interface[name=eth2]";
  static final String HOSTNAME = "/system/config/hostname";
  static final String DEFAULT_VRF = "/network-instances/network-instance[name=DEFAULT]";
  static final String PEER =
      DEFAULT_VRF
          + "/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors"
          + "/neighbor[neighbor-address=10.0.1.2]";
  static final String LSPS = DEFAULT_VRF + "/mpls/lsps/constrained-path";
  static final String GROUPS = DEFAULT_VRF + "/mpls/te-global-attributes/mpls-admin-groups";

  private Requests() {}

  static SetRequest update(String path, String json) {
    return SetRequest.newBuilder().addUpdate(of(path, json(json))).build();
  }

  static SetRequest update(String path, TypedValue.Builder value) {
    return SetRequest.newBuilder().addUpdate(of(path, value)).build();
  }

  static SetRequest replace(String path, String json) {
    return SetRequest.newBuilder().addReplace(of(path, json(json))).build();
  }

  static SetRequest delete(String path) {
    return SetRequest.newBuilder().addDelete(path(path)).build();
  }

  static SetRequest all(SetRequest... parts) {
    SetRequest.Builder all = SetRequest.newBuilder();
    for (SetRequest part : parts) {
      all.mergeFrom(part);
    }
    return all.build();
  }

  static TypedValue.Builder value() {
    return TypedValue.newBuilder();
  }

  static Path path(String text) {
    int slash = text.indexOf('/');
    return Paths.toProto(DataPath.parse(text.substring(slash))).toBuilder()
        .setOrigin(text.substring(0, Math.max(0, slash - 1)))
        .build();
  }

  private static TypedValue.Builder json(String json) {
    return value().setJsonIetfVal(ByteString.copyFromUtf8(json.replace('\'', '"')));
  }

  private static Update of(String path, TypedValue.Builder value) {
    return Update.newBuilder().setPath(path(path)).setVal(value).build();
  }
}
