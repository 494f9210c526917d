package dev.opthash.sketch.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A write in place, stopped at every point. */
class InPlaceTest {
  private static byte[] sketch(String name) throws IOException {
    try (InputStream in = InPlaceTest.class.getResourceAsStream("/version1/" + name + ".sketch")) {
      return in.readAllBytes();
    }
  }

  @Test
  void aKillLeavesTheOldSketchOrTheNewEvenAfterAnEarlierKill(@TempDir Path folder)
      throws IOException {
    byte[] small = sketch("static");
    byte[] large = sketch("hybrid-rf");
    byte[] third = sketch("hybrid");
    assertThat(small.length).isLessThan(large.length);
    for (byte[][] change : new byte[][][] {{small, large}, {large, small}}) {
      for (byte[] killed : states(change[0], change[1])) {
        byte[] loaded = Sketch.load(Files.write(folder.resolve("s"), killed)).toBytes();
        assertThat(loaded).isIn(change[0], change[1]);
        for (byte[] again : states(killed, third)) {
          assertThat(Sketch.fromBytes(again).toBytes()).isIn(loaded, third);
        }
      }
    }
  }

  private static List<byte[]> states(byte[] old, byte[] fresh) throws IOException {
    Disk disk = new Disk(old, Integer.MAX_VALUE);
    InPlace.write(disk, fresh);
    assertThat(disk.bytes).isEqualTo(fresh);
    assertThat(disk.states).hasSizeGreaterThan(5);
    return disk.states;
  }

  @Test
  void aFullDiskLeavesTheFileAsItWas() throws IOException {
    byte[] old = sketch("static");
    byte[] fresh = sketch("hybrid-rf");
    int failures = 0;
    for (int room = 0; ; room++) {
      Disk disk = new Disk(old, room);
      try {
        InPlace.write(disk, fresh);
        assertThat(disk.bytes).isEqualTo(fresh);
        break;
      } catch (IOException full) {
        assertThat(disk.bytes).isEqualTo(old);
        failures++;
      }
    }
    assertThat(failures).isGreaterThan(3);
  }

  /** A file in memory that takes 500 bytes a write, and remembers each state that it was in. */
  private static final class Disk extends FileChannel {
    final List<byte[]> states = new ArrayList<>();
    private final BitSet allocated = new BitSet();
    byte[] bytes;

    /** The number of writes that may still take new space. */
    private int room;

    Disk(byte[] bytes, int room) {
      this.bytes = bytes;
      this.room = room;
      allocated.set(0, bytes.length);
    }

    @Override
    public int write(ByteBuffer from, long position) throws IOException {
      int at = (int) position;
      int length = Math.min(500, from.remaining());
      if (allocated.nextClearBit(at) < at + length && room-- == 0) {
        throw new IOException("disk full");
      }
      allocated.set(at, at + length);
      bytes = Arrays.copyOf(bytes, Math.max(bytes.length, at + length));
      from.get(bytes, at, length);
      states.add(bytes);
      return length;
    }

    @Override
    public int read(ByteBuffer to, long position) {
      int length = Math.min(to.remaining(), bytes.length - (int) position);
      to.put(bytes, (int) position, length);
      return length == 0 ? -1 : length;
    }

    @Override
    public FileChannel truncate(long size) {
      bytes = Arrays.copyOf(bytes, (int) size);
      return this;
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public void force(boolean metaData) {}

    @Override
    protected void implCloseChannel() {}

    @Override
    public int read(ByteBuffer to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long read(ByteBuffer[] to, int offset, int length) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int write(ByteBuffer from) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long write(ByteBuffer[] from, int offset, int length) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long position() {
      throw new UnsupportedOperationException();
    }

    @Override
    public FileChannel position(long position) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long transferTo(long position, long count, WritableByteChannel to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long transferFrom(ReadableByteChannel from, long position, long count) {
      throw new UnsupportedOperationException();
    }

    @Override
    public MappedByteBuffer map(MapMode mode, long position, long size) {
      throw new UnsupportedOperationException();
    }

    @Override
    public FileLock lock(long position, long size, boolean shared) {
      throw new UnsupportedOperationException();
    }

    @Override
    public FileLock tryLock(long position, long size, boolean shared) {
      throw new UnsupportedOperationException();
    }
  }
}
