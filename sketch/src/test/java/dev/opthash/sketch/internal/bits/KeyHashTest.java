package dev.opthash.sketch.internal.bits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class KeyHashTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.strings().withChars("-0123456789").ofMaxLength(22),
        Arbitraries.strings().withChars("aé€\uD83D\uDE00 ").ofMaxLength(400),
        Arbitraries.strings().ascii().ofMaxLength(34),
        Arbitraries.strings().withChars("abcdefghijklmnopqrstuvwxyz\u0080\u0100").ofMaxLength(34),
        Arbitraries.strings().all());
  }

  @Property(seed = "1")
  void aStringIsItsUtf8Bytes(@ForAll("texts") String key) {
    byte[] padded = ("x" + key + "1").getBytes(UTF_8);
    assertThat(KeyHash.of(key)).isEqualTo(KeyHash.of(padded, 1, padded.length - 2));
  }

  @Property(seed = "2")
  void aLongIsItsDecimalText(@ForAll long key) {
    assertThat(KeyHash.of(key)).isEqualTo(KeyHash.of(Long.toString(key)));
  }

  @Test
  void otherSpellingsOfANumberAreOtherKeys() {
    Stream<String> keys =
        Stream.of(
            "7",
            "007",
            "+7",
            "7.0",
            "-7",
            "0",
            "-0",
            "00",
            "-",
            "",
            "9223372036854775808",
            "-9223372036854775808",
            "9223372036854775807",
            "-9223372036854775809",
            "18446744073709551623");
    assertThat(keys.map(KeyHash::of)).doesNotHaveDuplicates();
  }
}
