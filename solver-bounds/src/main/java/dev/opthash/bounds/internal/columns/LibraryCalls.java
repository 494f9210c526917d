package dev.opthash.bounds.internal.columns;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.ascent.BestScheme;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.ColumnSource.Answer;
import dev.opthash.solver.milp.internal.ColumnSource.Library;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Gives lists to the library, keeps the schemes that it finds, and adds up what they gained. */
final class LibraryCalls {
  private static final System.Logger LOG = System.getLogger(LibraryCalls.class.getName());

  private final Library library;
  private final BestScheme best;
  private double gain;
  private boolean failed;

  LibraryCalls(Library library, BestScheme best) {
    this.library = library;
    this.best = best;
  }

  int maxColumns() {
    return library.maxColumns();
  }

  /** Solves a list, whose solutions make a scheme together with the fixed buckets. */
  Answer solve(BucketList list, List<Bucket> fixed, double seconds, double gap) {
    double before = best.cost();
    long start = System.nanoTime();
    Answer answer =
        library.solve(
            list.list,
            seconds,
            gap,
            uses -> best.offer(Stream.concat(fixed.stream(), list.chosen(uses).stream()).toList()));
    gain += before - best.cost();
    failed |= answer.reason() == StopReason.FAILED;
    LOG.log(
        DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "%d rows and %d columns took %.2f s and ended as %s; the best scheme costs %.9g",
                list.list.demands().length,
                list.list.columns().size(),
                (System.nanoTime() - start) / 1e9,
                answer.reason(),
                best.cost()));
    return answer;
  }

  /** By how much the library's own solutions have lowered the objective. */
  double gain() {
    return gain;
  }

  boolean hasFailed() {
    return failed;
  }
}
