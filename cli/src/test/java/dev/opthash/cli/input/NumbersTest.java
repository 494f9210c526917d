package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static final String CSV = "--format csv";

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "1,234 > 1234",
        "1,000 > 1000",
        "1 234 > 1234",
        "1\u202F234 > 1234",
        "1’234 > 1234",
        "1.234.567 > 1234567",
        "12,34,567 > 1234567",
        "12.0 > 12",
        "12,0 > 12",
        "1e3 > 1000",
        "1.5E+3 > 1500",
        "+7 > 7",
        "0.0 > 0",
        "1000000000000001 > 1000000000000001",
        "9007199254740993.0 > 9007199254740993",
        "9223372036854775807 > 9223372036854775807"
      })
  void countsAreExact(String cell, long count) {
    assertThat(read("key,count\na,\"" + cell + "\"", "")).containsExactly("a=" + count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "-3 > is negative",
        "1.5 > is not a whole number",
        "1,23 > is not a whole number",
        "1e-9999 > is not a whole number",
        "9223372036854775808 > is above",
        "1e9999 > is above",
        "0x10 > is not a number",
        "1 23 > is not a number",
        "NaN > is not a finite",
        "1.000 > could have a fraction",
        "1.234 > could have a fraction"
      })
  void refusesOtherCounts(String cell, String cause) {
    assertRefused("key,count\na,\"" + cell + "\"", "")
        .startsWith("standard input:2: count \"" + cell + "\" " + cause);
  }

  @Test
  void theFileOrTheFlagSettlesTheDecimalMark() {
    assertThat(read("key;count;x\na;1.000;1,234\nb;1;0,5", "")).startsWith("a=1000[1.234]");
    assertThat(read("key;count;x\na;1,000;1,234\nb;1;0.5", "")).startsWith("a=1000[1234.0]");
    assertThat(read("key;x\na;1,234\nb;-3,133", CSV)).startsWith("a=1[1.234]");
    assertThat(read("key,x\na,1.234\nb,5", CSV)).startsWith("a=1[1.234]");
    assertRefused("key;x\na;1.234\nb;5", CSV).contains("--decimal");
    assertRefused("key,x\na,\"1,234\"", CSV).contains("--decimal");
    assertRefused("key;count\na;1,000", "").contains("--decimal");
    assertThat(read("key;count\na;1.000", "--decimal comma")).containsExactly("a=1000");
    assertThat(read("key;count\na;1.000", "--decimal point")).containsExactly("a=1");
  }

  @Test
  void aColumnIsNeverReadInTwoWays() {
    assertRefused("key|x\n" + "a|1.234\n".repeat(2000) + "b|0,5", CSV)
        .contains(":2002:", "--decimal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "-inf", "1e999", "", "NA", "1.o", "1d"})
  void oneBadFeatureIsAnErrorAndKeepsItsColumn(String cell) {
    assertRefused("key,count,x\na,1," + cell + "\nb,1,2\n", "")
        .startsWith("standard input:2: feature \"x\"");
  }

  @Test
  void theLocaleDoesNotMatter() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(read("ID,HITS,x\na,\"1,234\",0.5", "--format CSV --key id --count hits"))
          .containsExactly("a=1234[0.5]");
    } finally {
      Locale.setDefault(before);
    }
  }
}
