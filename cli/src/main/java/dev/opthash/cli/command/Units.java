package dev.opthash.cli.command;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Sizes, times and shares as people write them. */
public final class Units {
  private Units() {}

  /** 120KB, 1.5MB or 4000. */
  public static final class Bytes implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      Map<String, Long> units =
          Map.of(
              "",
              1L,
              "b",
              1L,
              "k",
              1000L,
              "kb",
              1000L,
              "m",
              1_000_000L,
              "mb",
              1_000_000L,
              "gb",
              1_000_000_000L,
              "kib",
              1024L,
              "mib",
              1L << 20);
      return parse(text, units, "a size such as 4KB, 1.5MB or 4000");
    }
  }

  /** 10s, 500ms, 5m, 1h or a number of seconds. */
  public static final class Time implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Map<String, Long> units =
          Map.of(
              "",
              1_000_000L,
              "ms",
              1000L,
              "s",
              1_000_000L,
              "m",
              60_000_000L,
              "min",
              60_000_000L,
              "h",
              3_600_000_000L);
      return Duration.of(parse(text, units, "a time such as 10s, 500ms or 5m"), ChronoUnit.MICROS);
    }
  }

  /** 5% or 0.05. A bare number of 1 or more is refused, since it may be meant as a percentage. */
  public static final class Share implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return share(text, "a share such as 5% or 0.05");
    }
  }

  /** A {@link Share}, or "any" for all. */
  public static final class ShareOrAny implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return text.strip().equalsIgnoreCase("any")
          ? 1
          : share(text, "a share such as 1% or 0.01, or the word any");
    }
  }

  private static double share(String text, String expected) {
    Matcher parts =
        Pattern.compile("((?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?) ?(%?)")
            .matcher(text.strip());
    if (!parts.matches()) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not " + expected);
    }
    BigDecimal number = new BigDecimal(parts.group(1));
    if (!parts.group(2).isEmpty()) {
      return number.movePointLeft(2).doubleValue();
    }
    if (number.compareTo(BigDecimal.ONE) >= 0) {
      throw new CommandLine.TypeConversionException(
          "'%s' is ambiguous: write %s%% or %s%%"
              .formatted(text, number.toPlainString(), number.movePointRight(2).toPlainString()));
    }
    return number.doubleValue();
  }

  private static long parse(String text, Map<String, Long> units, String expected) {
    Matcher parts =
        Pattern.compile("(\\d{1,12}(?:\\.\\d*)?|\\.\\d+) ?([a-z]*)")
            .matcher(text.strip().toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not " + expected);
    }
    return new BigDecimal(parts.group(1))
        .multiply(BigDecimal.valueOf(unit))
        .min(BigDecimal.valueOf(Long.MAX_VALUE))
        .longValue();
  }
}
