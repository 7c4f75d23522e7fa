package io.mibridge.simulator;

import io.mibridge.mapping.smi.VarBind;
import java.util.List;

/** Carries out SETs, under the device's lock. */
@FunctionalInterface
public interface Writer {
  /** Makes every change, or throws and makes none. */
  void set(Store store, List<VarBind> varBinds) throws Refusal;

  /** Why a SET was refused. */
  final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    private final Status status;
    private final int position;

    /** The position of the varbind at fault is counted from 0. */
    public Refusal(Status status, int position) {
      super(status.name(), null, false, false);
      this.status = status;
      this.position = position;
    }

    Reply replyTo(Pdu request) {
      return Reply.error(request, status, position + 1);
    }
  }
}
