package dev.opthash.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.sketch.Sketch;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileMemoTest {
  private final List<Integer> computed = new ArrayList<>();
  private final FileMemo<Integer> firstByte =
      new FileMemo<>(
          file -> {
            computed.add((int) file[0]);
            return (int) file[0];
          });

  private static byte[] file(int first, int checksum, int length) {
    byte[] file = new byte[length];
    file[0] = (byte) first;
    file[length - 1] = (byte) checksum;
    return file;
  }

  @Test
  void filesThatTakeTurnsAreEachComputedOnce() {
    List<Integer> turns = List.of(1, 2, 1, 2, 1);
    assertThat(turns.stream().map(turn -> firstByte.of(file(turn, turn, 9)))).isEqualTo(turns);
    assertThat(computed).containsExactly(1, 2);
  }

  @Test
  void filesWithOneChecksumAreToldApart() {
    List<Integer> turns = List.of(1, 2, 1);
    assertThat(turns.stream().map(turn -> firstByte.of(file(turn, 7, 9)))).isEqualTo(turns);
  }

  @Test
  void theLeastRecentFileGoesAtTheBoundButNeverTheNewest() {
    List.of(1, 2, 1, 3, 1, 2)
        .forEach(turn -> firstByte.of(file(turn, turn, RecentFiles.MAX_BYTES / 3)));
    byte[] huge = file(4, 4, RecentFiles.MAX_BYTES + 1);
    firstByte.of(huge);
    firstByte.of(huge);
    assertThat(computed).containsExactly(1, 2, 3, 2, 4);
  }

  @Test
  void aDamagedCopyOfARecentSketchIsRefused() {
    byte[] file = Sketch.create(1000).toBytes();
    assertThat(Answers.of(file).sketch().get().total()).isZero();
    byte[] damaged = file.clone();
    damaged[file.length / 2] ^= 1;
    assertThatThrownBy(() -> Answers.of(damaged)).isInstanceOf(IllegalArgumentException.class);
  }
}
