package dev.opthash.examples;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Packer;
import dev.opthash.sketch.CountTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The manual's program for finished counts. */
final class PackWords {
  private PackWords() {}

  static String pack(List<String> words, Path file) throws IOException {
    FinishedCounts counts = new FinishedCounts();
    words.forEach(counts::add);
    CountTable exact = new Packer().pack(counts);
    CountTable small = new Packer().withMemory(300).pack(counts);

    exact.save(file);
    CountTable table = CountTable.map(file);
    long count = table.estimate("word 1");
    return count
        + " times; in "
        + small.info().bytes()
        + " bytes, at most "
        + small.upperBound("word 1");
  }
}
