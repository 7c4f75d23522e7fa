package io.mibridge.gateway.agent;

/** Which waiting request is sent first. A long walk yields between its PDUs. */
public enum Priority {
  /** Part of a transaction. Nothing else is sent while one is open. */
  EXCLUSIVE,
  /** Someone is waiting: a Get, or the re-read after a trap. */
  URGENT,
  POLL
}
