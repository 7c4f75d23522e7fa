package io.mibridge.gateway.log;

import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** One SLF4J logger. */
final class LineLogger extends LegacyAbstractLogger {
  private static final long serialVersionUID = 1;

  /** The debug lines of libraries hold whole frames, and with them passwords. */
  private final boolean ours;

  LineLogger(String name) {
    this.name = name;
    this.ours = name.startsWith("io.mibridge.");
  }

  @Override
  public boolean isTraceEnabled() {
    return false;
  }

  @Override
  public boolean isDebugEnabled() {
    return ours && Log.shows(Level.DEBUG);
  }

  @Override
  public boolean isInfoEnabled() {
    return Log.shows(Level.INFO);
  }

  @Override
  public boolean isWarnEnabled() {
    return Log.shows(Level.WARN);
  }

  @Override
  public boolean isErrorEnabled() {
    return true;
  }

  @Override
  protected @Nullable String getFullyQualifiedCallerName() {
    return null;
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      @Nullable String pattern,
      Object @Nullable [] arguments,
      @Nullable Throwable failure) {
    String kind = String.valueOf(pattern);
    Log.event(level, name, kind, MessageFormatter.basicArrayFormat(kind, arguments), failure);
  }
}
