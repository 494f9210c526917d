package dev.opthash.sketch.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LinesTest {
  private record Entry(int width, int tag, long count) {}

  /** The second of three lines, beside a plain list of its entries. */
  @Property(tries = 200, seed = "1")
  void aLineHoldsWhatAListWould(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Lines lines = new Lines(new byte[3 * Lines.BYTES]);
    int line = Lines.BYTES;
    int widest = random.nextInt(Lines.MAX_WIDTH + 1);
    List<Entry> expected = new ArrayList<>();
    for (int step = 0; step < 100; step++) {
      int width = random.nextInt(widest + 1);
      if (Lines.free(lines.header(line)) >= Lines.sizeOf(width)) {
        int tag = random.nextInt() & (random.nextBoolean() ? -1 : 0x81FF_FFFF);
        long count = random.nextLong() >>> Math.max(1, 64 - Lines.countBits(width));
        lines.insert(line, width, tag, count);
        expected.add(new Entry(width, tag & Lines.tagMask(width), count));
        expected.sort(Comparator.comparingInt(Entry::width));
      } else {
        int at = random.nextInt(expected.size());
        lines.remove(line, at);
        expected.remove(at);
      }
      int header = lines.header(line);
      assertThat(
              IntStream.range(0, Lines.entries(header))
                  .mapToObj(
                      at ->
                          new Entry(
                              Lines.widthAt(header, at),
                              lines.tag(line, at),
                              lines.count(line, at)))
                  .toList())
          .isEqualTo(expected);
      int probe = expected.isEmpty() ? 0 : expected.get(0).tag();
      assertThat(lines.candidates(line, header, probe))
          .isEqualTo(
              IntStream.range(0, expected.size())
                  .filter(at -> (expected.get(at).tag() ^ probe) >>> 24 == 0)
                  .map(at -> 1 << at)
                  .sum());
    }
    while (Lines.entries(lines.header(line)) > 0) {
      lines.remove(line, 0);
    }
    assertThat(lines.bytes).isEqualTo(new byte[3 * Lines.BYTES]);
  }
}
