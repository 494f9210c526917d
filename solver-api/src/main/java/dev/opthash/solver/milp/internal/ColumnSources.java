package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.internal.Services;
import java.util.Optional;

/** Finds the {@link ColumnSource} for a problem. */
public final class ColumnSources {
  /** The most columns of a model that stands alone, as an export does. */
  private static final int MAX_COLUMNS = 50_000;

  /** Up to here the compact model is quick in any library, and needs no prices. */
  private static final int MAX_KEYS_FOR_COMPACT = 8;

  private ColumnSources() {}

  private static Optional<ColumnSource> provided() {
    return Services.find(ColumnSource.class).providers().stream().findFirst();
  }

  /** The source of {@code solver-bounds}, if that is here and takes the problem. */
  public static Optional<ColumnSource> priced(Problem problem) {
    return problem.variants().isEmpty() ? provided() : Optional.empty();
  }

  public static ColumnSource best(Problem problem) {
    return priced(problem).orElseGet(PlainColumns::new);
  }

  /** Whether the compact model is the better one even where priced lists can be had. */
  public static boolean prefersCompact(Problem problem) {
    return problem.size() <= MAX_KEYS_FOR_COMPACT || !problem.variants().isEmpty();
  }

  /** A good scheme, which takes a search by {@code solver-bounds}. */
  public static Optional<Scheme> start(Problem problem) {
    return provided().flatMap(source -> source.search(problem));
  }

  /** The one list of a model that stands alone. */
  public static Listing listing(Problem problem) {
    return problem.size() <= PlainColumns.MAX_KEYS_FOR_ALL
        ? PlainColumns.all(problem)
        : best(problem).list(problem, start(problem), MAX_COLUMNS);
  }
}
