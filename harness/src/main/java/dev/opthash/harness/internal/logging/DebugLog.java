package dev.opthash.harness.internal.logging;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;

/**
 * Shows what is logged below {@code dev.opthash} down to the level DEBUG, for as long as it is
 * open. It sets up java.util.logging, where {@link System.Logger} sends its records by default, and
 * so is only for the command and its worker processes.
 */
public final class DebugLog implements AutoCloseable {
  private static final String ROOT = "dev.opthash";

  /** A field, since a logger that is garbage-collected forgets its settings. */
  private final Logger logger = Logger.getLogger(ROOT);

  private final @Nullable Level previousLevel = logger.getLevel();
  private final Handler handler;

  /** Gives each record to the sink as "module: message", with any stack trace on further lines. */
  public DebugLog(Consumer<String> sink) {
    handler =
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            sink.accept(text(record));
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    logger.addHandler(handler);
    logger.setUseParentHandlers(false);
    logger.setLevel(Level.FINE);
  }

  private static String text(LogRecord record) {
    String module =
        String.valueOf(record.getLoggerName()).replaceFirst("^dev\\.opthash\\.([^.]+).*", "$1");
    StringWriter text = new StringWriter();
    text.append(module).append(": ").append(new SimpleFormatter().formatMessage(record));
    if (record.getThrown() != null) {
      record.getThrown().printStackTrace(new PrintWriter(text.append('\n')));
    }
    return text.toString().stripTrailing();
  }

  @Override
  public void close() {
    logger.setLevel(previousLevel);
    logger.setUseParentHandlers(true);
    logger.removeHandler(handler);
  }
}
