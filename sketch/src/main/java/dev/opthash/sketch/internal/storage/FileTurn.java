package dev.opthash.sketch.internal.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * One thread's turn at one file, by whichever name. File locks keep processes apart, and this does
 * so for threads. Closing needs a turn too, since a process loses its locks on a file when it
 * closes any channel to it. Turns are not reentrant.
 */
final class FileTurn {
  private static final ConcurrentMap<Object, FileTurn> TAKEN = new ConcurrentHashMap<>();

  private final Object file;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  private FileTurn(Object file) {
    this.file = file;
  }

  /** What tells the file that a name now leads to from all others. */
  static Object identity(Path name) throws IOException {
    Object key = Files.readAttributes(name, BasicFileAttributes.class).fileKey();
    return key == null ? name.toRealPath() : key;
  }

  /** Waits until no other thread has a turn at the file of this identity. */
  static FileTurn take(Object file) {
    FileTurn turn = new FileTurn(file);
    for (FileTurn other; (other = TAKEN.putIfAbsent(file, turn)) != null; ) {
      other.ended.join();
    }
    return turn;
  }

  void end() {
    TAKEN.remove(file, this);
    ended.complete(null);
  }
}
