package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Named.named;

import dev.opthash.sketch.Stripes.Stripe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The locks of a {@link ConcurrentSketch}. Each test holds shards as an unfinished update or query
 * would, and sees what another thread does, so none depends on timing.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShardLockingTest {
  private static final int SHARDS = 3;

  private static Sketch sketchOf(String key, long count) {
    Sketch sketch = Sketch.create(1_000, 2);
    sketch.update(key, count);
    return sketch;
  }

  /** Starts so many updates at once. None is finished, so each has a shard of its own. */
  private static List<Stripe> hold(ConcurrentSketch shared, int shards) {
    return Stream.generate(() -> shared.stripes().lockOne(0)).limit(shards).toList();
  }

  /** Its shards have counted "a" 800, 1,600 and 2,400 times. */
  private static ConcurrentSketch sharded(Sketch start) {
    ConcurrentSketch shared = ConcurrentSketch.of(start, SHARDS);
    List<Stripe> held = hold(shared, SHARDS);
    for (int shard = 0; shard < SHARDS; shard++) {
      held.get(shard).sketch.update("a", 800L * (shard + 1));
    }
    held.forEach(shared.stripes()::unlock);
    assertThat(shared).hasToString(describe(SHARDS, start.total() + 4_800));
    return shared;
  }

  private static ConcurrentSketch sharded() {
    return sharded(Sketch.create(1_000, 2));
  }

  private static String describe(int shards, long total) {
    return "ConcurrentSketch[shards=" + shards + ", total=" + total + "]";
  }

  static Stream<Named<Consumer<ConcurrentSketch>>> updates() {
    return Stream.of(
        named("string", shared -> shared.update("7")),
        named("long", shared -> shared.update(7)),
        named("bytes", shared -> shared.update(new byte[] {'7'})));
  }

  static Stream<Named<Consumer<ConcurrentSketch>>> callsOnTheWhole() {
    return Stream.of(
        named("snapshot", ConcurrentSketch::snapshot),
        named("info", ConcurrentSketch::info),
        named("top", shared -> shared.top(1)),
        named("decay", shared -> shared.decay(0.5)),
        named("merge", shared -> shared.merge(sketchOf("b", 1))));
  }

  static Stream<Named<Consumer<ConcurrentSketch>>> queries() {
    return Stream.of(
        named("estimate", shared -> shared.estimate("a")),
        named("upperBound", shared -> shared.upperBound("a")),
        named("total", ConcurrentSketch::total));
  }

  @ParameterizedTest
  @MethodSource({"queries", "callsOnTheWhole"})
  void aCallWaitsForAnUpdateOfAnyShard(Consumer<ConcurrentSketch> work) throws Exception {
    for (int busy = 0; busy < SHARDS; busy++) {
      ConcurrentSketch shared = sharded();
      List<Sketch> inOrder = new ArrayList<>();
      shared.stripes().forEach(inOrder::add);
      List<Stripe> held = new ArrayList<>(hold(shared, SHARDS));
      held.sort((one, other) -> inOrder.indexOf(one.sketch) - inOrder.indexOf(other.sketch));
      Stripe updating = held.remove(busy);
      held.forEach(shared.stripes()::unlock);

      Call call = Call.start(() -> work.accept(shared));
      assertThat(call.waits()).as("waits for shard %d", busy).isTrue();
      shared.stripes().unlock(updating);
      call.finish();
    }
  }

  @ParameterizedTest
  @MethodSource("updates")
  void atTheLimitAnUpdateWaitsForAnother(Consumer<ConcurrentSketch> update) throws Exception {
    ConcurrentSketch shared = sharded();
    // The first update deals out room under all locks. After it, one lock is all that guards one.
    update.accept(shared);
    List<Stripe> held = hold(shared, SHARDS);
    Call call = Call.start(() -> update.accept(shared));
    assertThat(call.waits()).isTrue();
    held.forEach(shared.stripes()::unlock);
    call.finish();
    assertThat(shared).hasToString(describe(SHARDS, 4_802));
    assertThat(shared.estimate("7")).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("updates")
  void anUpdateWaitsForAQueryAndAddsNoShard(Consumer<ConcurrentSketch> update) throws Exception {
    ConcurrentSketch shared = ConcurrentSketch.of(Sketch.create(1_000), SHARDS);
    update.accept(shared);
    CompletableFuture<Void> answered = new CompletableFuture<>();
    Call query = Call.start(() -> shared.stripes().forEach(shard -> answered.join()));
    assertThat(query.waits()).isTrue();
    Call call = Call.start(() -> update.accept(shared));
    assertThat(call.waits()).isTrue();
    answered.complete(null);
    call.finish();
    query.finish();
    assertThat(shared).hasToString(describe(1, 2));
  }

  @Test
  void oneWriterAmongReadersCountsAsASketchDoes() throws Exception {
    Sketch plain = Sketch.create(2_000, 5);
    ConcurrentSketch shared = ConcurrentSketch.of(plain, SHARDS);
    List<String> stream = Zipf.stream(4, 50_000, 9_000);
    CompletableFuture<Void> counting =
        CompletableFuture.runAsync(() -> stream.forEach(shared::update));
    while (!counting.isDone()) {
      queries().forEach(query -> query.getPayload().accept(shared));
      shared.snapshot();
    }
    counting.join();
    stream.forEach(plain::update);
    assertThat(shared).hasToString(describe(1, 50_000));
    assertThat(shared.snapshot().toBytes()).isEqualTo(plain.toBytes());
  }

  @ParameterizedTest
  @MethodSource("callsOnTheWhole")
  void noShardIsAddedDuringACallOnTheWhole(Consumer<ConcurrentSketch> work) throws Exception {
    ConcurrentSketch shared = ConcurrentSketch.of(sketchOf("a", 800), SHARDS);
    List<Stripe> held = hold(shared, 1);
    Call call = Call.start(() -> work.accept(shared));
    assertThat(call.waits()).isTrue();
    // A weight of 0 needs no room, so it would pass straight through a new shard.
    Call update = Call.start(() -> shared.update("a", 0));
    assertThat(update.waits()).isTrue();
    held.forEach(shared.stripes()::unlock);
    call.finish();
    update.finish();
  }

  @Test
  void roomIsDealtOutOnlyWhileNoShardIsUpdated() throws Exception {
    ConcurrentSketch shared = ConcurrentSketch.of(Sketch.create(1_000), SHARDS);
    List<Stripe> held = hold(shared, 1);
    Call update = Call.start(() -> shared.update("a"));
    assertThat(update.waits()).isTrue();
    held.forEach(shared.stripes()::unlock);
    update.finish();
    assertThat(shared).hasToString(describe(2, 1));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void savesTakeTurnsAndHoldEveryShard(@TempDir Path folder) throws Exception {
    ConcurrentSketch shared = sharded();
    Path slow = Files.createFile(folder.resolve("slow"));
    Files.createLink(folder.resolve("link"), slow);
    Path next = folder.resolve("next");
    Call first;
    Call second;
    try (HeldFile held = new HeldFile(slow)) {
      first = Call.start(() -> shared.save(held.path));
      assertThat(first.waits()).isTrue();
      second = Call.start(() -> shared.save(next));
      assertThat(second.waits()).isTrue();
      shared.update("a");
    }
    first.finish();
    second.finish();
    assertThat(Sketch.load(slow).estimate("a")).isEqualTo(4_800);
    assertThat(Sketch.load(next).estimate("a")).isEqualTo(4_801);
  }

  @Test
  void aDecayReachesEveryShard() {
    ConcurrentSketch shared = sharded();
    shared.decay(0.25);
    List<Long> totals = new ArrayList<>();
    shared.stripes().forEach(shard -> totals.add(shard.total()));
    assertThat(totals).containsExactly(200L, 400L, 600L);
    assertThat(shared.estimate("a")).isEqualTo(1_200);
    assertThat(shared.top(1)).hasToString("[a=1200.0]");
  }

  @Test
  void aMergeLeavesTheShardsNoRoomPastTheLargestTotal() {
    ConcurrentSketch shared = sharded();
    shared.update("a");
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> shared.merge(sketchOf("b", Long.MAX_VALUE - 4_800)));
    shared.merge(sketchOf("b", Long.MAX_VALUE - 4_801));
    assertThatExceptionOfType(ArithmeticException.class).isThrownBy(() -> shared.update("a"));
    assertThat(shared.snapshot().total()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aPrefixIsMergedOnlyOnceWhicheverShardIsInUse() throws IOException {
    Sketch learned = Sketch.load(Path.of("src/test/resources/version2/hybrid-table.sketch"));
    ConcurrentSketch shared = sharded(learned.shard());
    shared.merge(learned);
    assertThat(shared.info().holdsPrefix()).isTrue();
    assertThatIllegalArgumentException().isThrownBy(() -> shared.merge(learned));
    assertThat(shared.total()).isEqualTo(learned.total() + 4_800);
  }
}
