package io.mibridge.mapping.data;

/** A device's data as one evaluation sees it. Times are readings of the gateway's own clock. */
public interface DeviceView {
  /** {@link Column#UNKNOWN} if nothing of it has been read. */
  Column column(ColumnId id);

  /**
   * What was asked for before this time must be asked for again. Always after {@link Column#NEVER}.
   *
   * @param slow whether the value only names or classifies a row, so that an older one will do
   */
  long freshSince(ColumnId id, boolean slow);

  /** The Unix time in nanoseconds of a reading of the clock. */
  long toEpoch(long time);

  /** When the agent started, in Unix nanoseconds and constant until it restarts; 0 if unknown. */
  long bootTime();

  DeviceTraits traits();

  DeviceMemory memory();

  /** Whether rows that may have changed in mid-walk are read again, or taken as they stand. */
  default boolean takesSecondLooks() {
    return true;
  }
}
