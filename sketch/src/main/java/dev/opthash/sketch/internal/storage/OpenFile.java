package dev.opthash.sketch.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A channel that is locked and closed only in its thread's {@link FileTurn}. */
final class OpenFile implements Closeable {
  final FileChannel channel;
  private Object identity;
  private @Nullable FileTurn turn;

  private OpenFile(FileChannel channel, Object identity) {
    this.channel = channel;
    this.identity = identity;
  }

  /** A channel does not tell its file's identity, so the name is asked before and after. */
  static OpenFile of(Path name, OpenOption... options) throws IOException {
    while (true) {
      Object before = FileTurn.identity(name);
      OpenFile file = new OpenFile(FileChannel.open(name, options), before);
      try {
        file.identity = FileTurn.identity(name);
      } catch (IOException deletedSince) {
        return file;
      }
      if (file.identity.equals(before)) {
        return file;
      }
      file.close();
    }
  }

  /** Waits for the other threads, which then wait until this is closed. */
  FileTurn takeTurn() {
    if (turn == null) {
      turn = FileTurn.take(identity);
    }
    return turn;
  }

  @Override
  public void close() throws IOException {
    FileTurn last = takeTurn();
    try {
      channel.close();
    } finally {
      last.end();
    }
  }
}
