package io.mibridge.mapping.convert;

import io.mibridge.mapping.smi.Octets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** Reads a DateAndTime of RFC 2579: 8 octets, or 11 with the time zone. */
final class Dates {
  /** All zeros, by which MIBs say "unknown". A mapping can leave it out with {@code except}. */
  private static final String NO_DATE = "0000-00-00";

  private static final int NANOS_IN_A_TENTH = 100_000_000;

  private Dates() {}

  static @Nullable String date(Octets octets) {
    if (octets.length() != 8 && octets.length() != 11) {
      return null;
    }
    try {
      return octets.slice(0, 4).equals(Octets.of(new byte[4])) ? NO_DATE : day(octets).toString();
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  /** Null without a time zone, since a local time names no instant. */
  static @Nullable String dateTime(Octets octets) {
    if (octets.length() != 11 || (octets.at(8) != '+' && octets.at(8) != '-') || octets.at(7) > 9) {
      return null;
    }
    int sign = octets.at(8) == '+' ? 1 : -1;
    try {
      LocalTime time =
          LocalTime.of(octets.at(4), octets.at(5), octets.at(6), octets.at(7) * NANOS_IN_A_TENTH);
      ZoneOffset zone = ZoneOffset.ofHoursMinutes(sign * octets.at(9), sign * octets.at(10));
      return OffsetDateTime.of(day(octets), time, zone)
          .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME);
    } catch (DateTimeException noSuchTime) {
      return null;
    }
  }

  private static LocalDate day(Octets octets) {
    int year = octets.at(0) * 256 + octets.at(1);
    if (year > 9999) {
      throw new DateTimeException("a year has four digits");
    }
    return LocalDate.of(year, octets.at(2), octets.at(3));
  }
}
