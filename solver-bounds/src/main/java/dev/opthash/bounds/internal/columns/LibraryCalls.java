package dev.opthash.bounds.internal.columns;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.ascent.BestScheme;
import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.ColumnSource.Answer;
import dev.opthash.solver.milp.internal.ColumnSource.Library;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Calls a MILP library on lists of buckets. It offers the schemes that the library finds to the
 * incumbent, and counts by how much they lowered the objective.
 */
final class LibraryCalls {
  private static final System.Logger LOG = System.getLogger(LibraryCalls.class.getName());

  private static final String GAIN = "libraryObjectivePpm";

  /** A library may fail on one list and solve the next, but one that is broken only wastes time. */
  private static final int MAX_FAILURES = 3;

  private final Library library;
  private final BestScheme best;
  private final SolveContext context;

  /** By how much its own solutions have lowered the objective, and the statistic so far. */
  private double gain;

  private long gainCounted;

  private int failures;

  LibraryCalls(Library library, BoundSearch search) {
    this.library = library;
    best = search.best();
    context = search.context();
    context.count(GAIN, 0);
  }

  int maxColumns() {
    return library.maxColumns();
  }

  /**
   * False if there is no library, or once it has failed too often. No list is built for it then.
   */
  boolean isUsable() {
    return maxColumns() > 0 && failures < MAX_FAILURES;
  }

  /** Solves a list, whose solutions make a scheme together with the fixed buckets. */
  Answer solve(BucketList list, List<Bucket> fixed, double seconds, double gap) {
    double start = context.secondsElapsed();
    Answer answer =
        library.solve(
            list.list,
            seconds,
            gap,
            uses -> offer(Stream.concat(fixed.stream(), list.chosen(uses).stream()).toList()),
            bound -> {});
    failures += answer.reason() == StopReason.FAILED ? 1 : 0;
    LOG.log(
        DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "%d rows and %d columns took %.2f s and ended as %s; the best scheme costs %.9g",
                list.list.demands().length,
                list.list.columns().size(),
                context.secondsElapsed() - start,
                answer.reason(),
                best.cost()));
    return answer;
  }

  /** Counts each gain at once, since a library that overruns the limit is not waited for. */
  private void offer(List<Bucket> scheme) {
    double before = best.cost();
    best.offer(scheme);
    gain += before - best.cost();
    long total = partsPerMillion(gain);
    context.count(GAIN, total - gainCounted);
    gainCounted = total;
  }

  /** An amount in millionths of the best scheme's cost, or 0 if it is not positive. */
  long partsPerMillion(double amount) {
    return amount > 0 && best.cost() > 0 ? Math.round(1e6 * amount / best.cost()) : 0;
  }
}
