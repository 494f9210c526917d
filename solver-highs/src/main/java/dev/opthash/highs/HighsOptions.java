package dev.opthash.highs;

import com.sun.jna.Pointer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The options that a user gives to HiGHS. */
final class HighsOptions {
  private HighsOptions() {}

  /** Why HiGHS refuses an option, if it does. */
  static Optional<String> fault(String name, String value) {
    HighsApi api = HighsLibrary.get();
    Pointer highs = api.Highs_create();
    try {
      api.Highs_setBoolOptionValue(highs, "output_flag", 0);
      return set(api, highs, name, value);
    } finally {
      api.Highs_destroy(highs);
    }
  }

  /** Sets an option by its type, and says why HiGHS refuses it, if it does. */
  static Optional<String> set(HighsApi api, Pointer highs, String name, String value) {
    int[] type = new int[1];
    if (api.Highs_getOptionType(highs, name, type) == HighsApi.STATUS_ERROR) {
      return Optional.of("HiGHS has no such option");
    }
    try {
      int status =
          switch (type[0]) {
            case HighsApi.BOOL_OPTION -> api.Highs_setBoolOptionValue(highs, name, bit(value));
            case HighsApi.INT_OPTION ->
                api.Highs_setIntOptionValue(highs, name, Integer.parseInt(value));
            case HighsApi.DOUBLE_OPTION ->
                api.Highs_setDoubleOptionValue(highs, name, new BigDecimal(value).doubleValue());
            default -> api.Highs_setStringOptionValue(highs, name, value);
          };
      // HiGHS only warns of some values that it then ignores.
      return status == HighsApi.STATUS_OK
          ? Optional.empty()
          : Optional.of("HiGHS does not allow this value");
    } catch (NumberFormatException otherType) {
      return Optional.of(
          "it takes " + List.of("true or false", "a whole number", "a number").get(type[0]));
    }
  }

  private static int bit(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "on", "1" -> 1;
      case "false", "off", "0" -> 0;
      default -> throw new NumberFormatException(value);
    };
  }
}
