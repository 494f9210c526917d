package dev.opthash.sketch.internal.names;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;

/**
 * The names of a sketch's heaviest keys. It holds no counts, and ranks by the sketch's estimates.
 *
 * <p>A key is named when an update leaves its count above a threshold. When the store is full, the
 * lighter names are pruned, and the threshold becomes the least estimate that stays. So a key is
 * dropped or passed over only while 1.5 × top others are at least as heavy. If their text fills the
 * space, that is top others.
 *
 * <p>A light key can share a heavy key's entry, and then reads as heavy. Of the names with one
 * entry, only that which has come with the most weight counts.
 *
 * <p>The heaviest names get their bytes first. A name is cut if it is longer than half of the
 * budget, or than what is left for it.
 */
public final class Names {
  /** What the sketch knows of a key. */
  public interface Counts {
    double estimate(long hash);

    /** A number that is equal for keys which the sketch takes for one, or −1 if it holds none. */
    long entryOf(long hash);

    /** A test that is given keys in turn, and fails one whose count belongs to those before it. */
    LongPredicate claims();
  }

  /** A name with its key's estimate. */
  public record Ranked(Name name, double estimate) {}

  /** The budget's two numbers and the threshold. */
  private static final int HEADER_BYTES = 16;

  /** Each name that can be listed keeps at least this much of its start. */
  private static final int MIN_TEXT = 8;

  private static final Comparator<Ranked> HEAVIEST_FIRST =
      Comparator.comparingDouble(Ranked::estimate)
          .reversed()
          .thenComparing(ranked -> ranked.name().text(), Arrays::compareUnsigned)
          .thenComparingLong(ranked -> ranked.name().hash());

  private final NameBudget budget;
  private final NameStore store;
  private long threshold;

  public Names(NameBudget budget) {
    this.budget = budget;
    store = new NameStore(budget.maxNames(), budget.bytes() - HEADER_BYTES);
  }

  /** Notes an update that has left a key with this count, and tells whether its text is needed. */
  public boolean wants(long hash, long weight, long count) {
    if (count <= threshold) {
      return false;
    }
    int record = store.find(hash);
    if (record < 0) {
      return true;
    }
    store.addSeen(record, weight);
    return !store.isFilled(record);
  }

  /** Takes the text of the key that {@link #wants} has just asked for. */
  public void offer(long hash, long weight, byte[] key, int offset, int length, Counts counts) {
    byte[] text = Arrays.copyOfRange(key, offset, offset + Math.min(length, longest()));
    int record = store.find(hash);
    if (record >= 0) {
      store.fill(record, text);
      return;
    }
    Name name = new Name(hash, weight, Math.min(length, Name.TOO_LONG), text);
    if (store.hasCapacityFor(text.length)) {
      store.add(name, text.length);
    } else {
      List<Name> names = store.all();
      names.add(name);
      prune(names, counts);
    }
  }

  private int longest() {
    return Math.min(Name.TOO_LONG - 1, store.capacity() / 2);
  }

  /** The heaviest keys, at most so many, and no more than the budget was made for. */
  public List<Ranked> top(int limit, Counts counts) {
    return rank(store.all(), counts).stream().limit(Math.min(limit, budget.top())).toList();
  }

  /** The {@linkplain Counts#entryOf entries} that have a name. */
  public Set<Long> entries(Counts counts) {
    return store.all().stream()
        .map(name -> counts.entryOf(name.hash()))
        .collect(Collectors.toSet());
  }

  /** Takes another's names, once its counts have been added. */
  public void addAll(Names other, Counts counts) {
    Map<Long, Name> both = new HashMap<>();
    for (Names names : List.of(this, other)) {
      names.store.all().forEach(name -> both.merge(name.hash(), name, Name::with));
    }
    prune(both.values(), counts);
  }

  /**
   * Notes a subtraction that has left a key with this count. If the key is named, lighter keys may
   * now belong among the heaviest, so the threshold falls. They are named when they next come.
   */
  public void lowered(long hash, long count) {
    if (store.find(hash) >= 0) {
      threshold = Math.min(threshold, count);
    }
  }

  /** Ranks the names anew, once another sketch's counts have been subtracted. */
  public void rerank(Counts counts) {
    prune(store.all(), counts);
  }

  /** Follows the counts, once they have been multiplied by this. */
  public void decay(double factor, Counts counts) {
    List<Name> names = store.all();
    names.replaceAll(
        name ->
            new Name(
                name.hash(),
                (long) Math.max(1, factor * (double) name.seen()),
                name.length(),
                name.text()));
    prune(names, counts);
  }

  private static List<Ranked> rank(Collection<Name> names, Counts counts) {
    List<Name> mostSeenFirst = new ArrayList<>(names);
    mostSeenFirst.sort(
        Comparator.comparingLong(Name::seen).reversed().thenComparingLong(Name::hash));
    Set<Long> entries = new HashSet<>();
    LongPredicate claims = counts.claims();
    List<Ranked> ranked = new ArrayList<>();
    for (Name name : mostSeenFirst) {
      long entry = counts.entryOf(name.hash());
      double estimate = counts.estimate(name.hash());
      if (entry >= 0 && entries.add(entry) && estimate > 0 && claims.test(name.hash())) {
        ranked.add(new Ranked(name, estimate));
      }
    }
    ranked.sort(HEAVIEST_FIRST);
    return ranked;
  }

  /** Keeps the heaviest, and leaves an eighth of the store free, so that prunings are seldom. */
  private void prune(Collection<Name> names, Counts counts) {
    List<Ranked> ranked = rank(names, counts);
    int listed = Math.min(budget.top(), ranked.size());
    int left = store.capacity() - store.capacity() / 8;
    for (Ranked each : ranked.subList(0, listed)) {
      left -= NameStore.RECORD_BYTES + Math.min(MIN_TEXT, each.name().length());
    }
    store.clear();
    int kept = 0;
    for (; kept < Math.min(budget.kept(), ranked.size()); kept++) {
      Name name = ranked.get(kept).name();
      int allotted = Math.min(name.length(), longest());
      if (kept < listed) {
        left += NameStore.RECORD_BYTES + Math.min(MIN_TEXT, name.length());
        allotted = Math.min(allotted, left - NameStore.RECORD_BYTES);
      } else if (NameStore.RECORD_BYTES + allotted > left) {
        break;
      }
      store.add(name, allotted);
      left -= NameStore.RECORD_BYTES + allotted;
    }
    threshold =
        kept < ranked.size() || kept == budget.kept() ? (long) ranked.get(kept - 1).estimate() : 0;
  }

  public void write(ByteWriter out) {
    out.u64(threshold);
    store.write(out);
  }

  /** Reads into an empty one. */
  public void read(ByteReader in) {
    threshold = in.count();
    store.read(in);
  }
}
