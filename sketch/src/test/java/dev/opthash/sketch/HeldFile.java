package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.internal.storage.FileContent;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps other threads from a file until it is closed, as a slow save in place would. */
final class HeldFile implements AutoCloseable {
  final Path path;
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final Call reader;

  HeldFile(Path path) throws Exception {
    this.path = path;
    // A reader that finds damage reads again, with the file to itself.
    AtomicBoolean isFirst = new AtomicBoolean(true);
    reader =
        Call.start(
            () ->
                FileContent.load(
                    path,
                    start -> {},
                    bytes -> {
                      if (isFirst.getAndSet(false)) {
                        throw new IllegalArgumentException("damaged");
                      }
                      return closed.join();
                    }));
    assertThat(reader.waits()).isTrue();
  }

  @Override
  public void close() throws Exception {
    closed.complete(null);
    reader.finish();
  }
}
