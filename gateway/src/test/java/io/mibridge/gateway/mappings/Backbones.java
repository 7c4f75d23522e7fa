package io.mibridge.gateway.mappings;

import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.RouterModel;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The simulator's backbone router, at one instant. */
final class Backbones {
  private Backbones() {}

  /** As it comes, and with each of its parts alone, since one MIB may hide another. */
  static List<RecordedView> all() {
    List<RouterModel> models = new ArrayList<>(List.of(RouterModel.backbone()));
    for (Part part : Part.values()) {
      models.add(RouterModel.backbone(EnumSet.of(part)));
    }
    return models.stream().map(Backbones::view).toList();
  }

  static RecordedView view(RouterModel model) {
    return Recordings.view(
        model.start("core-1", () -> 0).device().store().snapshot(Oid.EMPTY).entrySet().stream()
            .map(instance -> new VarBind(instance.getKey(), instance.getValue()))
            .toList());
  }
}
