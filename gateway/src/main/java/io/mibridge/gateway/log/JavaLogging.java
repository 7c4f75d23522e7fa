package io.mibridge.gateway.log;

import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.slf4j.event.Level;

/** Brings {@code java.util.logging}, which gRPC uses, into the log. */
final class JavaLogging extends Handler {
  private final SimpleFormatter formatter = new SimpleFormatter();

  static void redirect() {
    Logger root = Logger.getLogger("");
    for (Handler handler : root.getHandlers()) {
      root.removeHandler(handler);
    }
    root.addHandler(new JavaLogging());
  }

  @Override
  public void publish(LogRecord entry) {
    int weight = entry.getLevel().intValue();
    // Below a warning, gRPC tells of each client that drops its connection.
    Level level =
        weight >= java.util.logging.Level.SEVERE.intValue()
            ? Level.ERROR
            : weight >= java.util.logging.Level.WARNING.intValue() ? Level.WARN : Level.DEBUG;
    if (Log.shows(level)) {
      String source = String.valueOf(entry.getLoggerName());
      Log.event(
          level, source, "", String.valueOf(formatter.formatMessage(entry)), entry.getThrown());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
