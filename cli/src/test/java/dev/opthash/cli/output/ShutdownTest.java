package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.sketch.internal.storage.AtomicFile;
import dev.opthash.solver.Cancellation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The signal is a call here, at a known point of the save. {@code ProcessTest} sends real ones. */
class ShutdownTest {
  private final Console console =
      new Console(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream(),
          false);
  private final FutureTask<OptionalInt> hook = new FutureTask<>(console.shutdown()::onSignal);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheOldFile() throws IOException {
    file = Files.writeString(folder.resolve("file"), "old");
  }

  /** Returns when the hook waits or has ended. */
  private void signal() {
    Thread thread = new Thread(hook);
    thread.start();
    while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
      LockSupport.parkNanos(100_000);
    }
  }

  @Test
  void aSignalBeforeTheSaveStopsIt() throws Exception {
    signal();
    assertThat(hook.get()).isEmpty();
    assertThatThrownBy(() -> Saver.save(console, file, new byte[1]))
        .isInstanceOf(Shutdown.InterruptedCommandException.class);
    assertThat(file).hasContent("old");
  }

  @Test
  void aSignalInTheMiddleWaitsUntilNothingIsLeft() throws Exception {
    AtomicFile.Content content =
        out -> {
          out.write(new byte[100_000]);
          signal();
          assertThat(hook).isNotDone();
          out.write(new byte[100_000]);
        };
    assertThatThrownBy(() -> Saver.save(console, file, content))
        .isInstanceOf(Shutdown.InterruptedCommandException.class);
    assertThat(hook.get()).isEmpty();
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void aSignalAfterTheLastByteLeavesTheCommandItsOwnExitCode() throws Exception {
    Saver.save(
        console,
        file,
        out -> {
          out.write("new".getBytes(UTF_8));
          signal();
        });
    Saver.save(console, folder.resolve("second"), new byte[1]);
    console.finish(0);
    assertThat(hook.get()).hasValue(0);
    assertThat(file).hasContent("new");
  }

  @Test
  void workThatWasStoppedSavesWhatItHasAndKeepsTheSignalsCode() throws Exception {
    Cancellation cancellation = new Cancellation();
    try (Interruption unused = new Interruption(console, cancellation::cancel)) {
      signal();
    }
    Saver.save(console, file, "best so far".getBytes(UTF_8));
    console.finish(0);
    assertThat(cancellation.isCancelled()).isTrue();
    assertThat(hook.get()).isEmpty();
    assertThat(file).hasContent("best so far");
  }
}
