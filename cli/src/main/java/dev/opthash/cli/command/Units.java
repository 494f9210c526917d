package dev.opthash.cli.command;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Sizes, times and shares as people write them. */
public final class Units {
  private static final long UNKNOWN_UNIT = 0;

  private Units() {}

  /** 120KB, 1.5MB or 4000. */
  public static final class Bytes implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return parse(text, Bytes::perUnit, "a size such as 4KB, 1.5MB or 4000");
    }

    private static long perUnit(String unit) {
      return switch (unit) {
        case "", "b" -> 1;
        case "k", "kb" -> 1_000;
        case "m", "mb" -> 1_000_000;
        case "gb" -> 1_000_000_000;
        case "kib" -> 1 << 10;
        case "mib" -> 1 << 20;
        default -> UNKNOWN_UNIT;
      };
    }
  }

  /** 10s, 500ms, 5m, 1h or a number of seconds. */
  public static final class Time implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      long micros = parse(text, Time::microsPerUnit, "a time such as 10s, 500ms or 5m");
      return Duration.of(micros, ChronoUnit.MICROS);
    }

    private static long microsPerUnit(String unit) {
      return switch (unit) {
        case "ms" -> 1_000;
        case "", "s" -> 1_000_000;
        case "m", "min" -> 60_000_000;
        case "h" -> 3_600_000_000L;
        default -> UNKNOWN_UNIT;
      };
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

  private static long parse(String text, ToLongFunction<String> units, String expected) {
    Matcher parts =
        Pattern.compile("(\\d{1,12}(?:\\.\\d*)?|\\.\\d+) ?([a-z]*)")
            .matcher(text.strip().toLowerCase(Locale.ROOT));
    long unit = parts.matches() ? units.applyAsLong(parts.group(2)) : UNKNOWN_UNIT;
    if (unit == UNKNOWN_UNIT) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not " + expected);
    }
    return new BigDecimal(parts.group(1))
        .multiply(BigDecimal.valueOf(unit))
        .min(BigDecimal.valueOf(Long.MAX_VALUE))
        .longValue();
  }
}
