package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.Services;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.internal.ColumnList;
import dev.opthash.solver.milp.internal.ColumnSources;
import dev.opthash.solver.milp.internal.GivenList;
import dev.opthash.solver.milp.internal.Listing;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one model of an instance that every library gets, and the scheme that all start from. The
 * compact and the paper's model follow from the problem. A list of buckets comes from a search with
 * a time limit, so it is made once and sent to each worker.
 *
 * @param list null unless the formulation is {@code columns}
 * @param hasOptimum whether the model's optimum is the problem's
 */
@SuppressWarnings("ArrayRecordComponent")
record SharedModel(
    Formulation formulation,
    int @Nullable [] start,
    @Nullable ColumnList list,
    int[] rowOfKey,
    boolean hasOptimum) {
  static SharedModel of(Problem problem, Formulation formulation) {
    if (formulation != Formulation.COLUMNS) {
      int[] start = ColumnSources.start(problem).map(Scheme::assignment).orElse(null);
      return new SharedModel(formulation, start, null, new int[0], true);
    }
    Listing listing = ColumnSources.listing(problem);
    return new SharedModel(
        formulation,
        listing.assignment(listing.list().start()),
        listing.list(),
        listing.rowOfKey(),
        listing.coversOptimum());
  }

  /** The MILP backend of this name, if there is one. */
  static Optional<Backend> library(String name) {
    return Services.find(Backend.class).providers().stream()
        .filter(backend -> backend instanceof MilpBackend && backend.name().equals(name))
        .findFirst();
  }

  /** A solver of one stage, in which the library gets this model and no other help. */
  Solver solver(String name) {
    Backend library = library(name).orElseThrow();
    return Solvers.of(
        list == null ? library : GivenList.backend(library, new Listing(list, rowOfKey, 0)));
  }

  SolveOptions applyTo(SolveOptions options, Problem problem) {
    SolveOptions named = options.withFormulation(formulation);
    return start == null ? named : named.withWarmStart(problem.scheme(start));
  }

  /** What a reader must know of it, for the verdict. */
  String describe(String instance) {
    return "On "
        + instance
        + ", each library got the same "
        + Text.words(formulation)
        + " model"
        + (list == null ? "" : " of " + Text.whole(list.columns().size()) + " listed buckets")
        + (hasOptimum
            ? ". Its optimum is the problem's."
            : ". Its optimum may be above the problem's, so the bounds and proofs hold only for the"
                + " model.");
  }
}
