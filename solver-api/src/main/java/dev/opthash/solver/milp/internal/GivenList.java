package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.Rounding;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Runs a MILP backend's library on one given list of buckets, with no help except the list's
 * starting solution. The library's bounds are reported as the stage's own, although they hold only
 * for that list. So this is only for comparing and testing libraries, and never for a user's chain.
 */
public final class GivenList extends ForwardingContext {
  private final Listing listing;

  private GivenList(SolveContext stage, Listing listing) {
    super(stage);
    this.listing = listing;
  }

  /** A backend that runs such a stage. The other backend must be a {@code MilpBackend}. */
  public static Backend backend(Backend milp, Listing listing) {
    return new Backend() {
      @Override
      public String name() {
        return milp.name();
      }

      @Override
      public Set<Capability> capabilities() {
        return milp.capabilities();
      }

      @Override
      public Set<Variant> variants() {
        return milp.variants();
      }

      @Override
      public Map<String, String> parameters() {
        return milp.parameters();
      }

      @Override
      public void load() throws Exception {
        milp.load();
      }

      @Override
      public StopReason solve(Problem problem, SolveContext context) {
        return milp.solve(problem, new GivenList(context, listing));
      }
    };
  }

  /** Gives the list to the library, unless it is too long for that. */
  public StopReason solve(ColumnSource.Library library) {
    ColumnList list = listing.list();
    if (list.columns().size() > library.maxColumns()) {
      note(
          String.format(
              Locale.ROOT,
              "the model has %,d columns, and the limit is %,d",
              list.columns().size(),
              library.maxColumns()));
      return StopReason.SKIPPED;
    }
    return library
        .solve(
            list,
            secondsLeft(),
            options().gap(),
            uses -> offer(listing.assignment(uses)),
            bound -> bound(bound * (1 - Rounding.COST_ERROR)))
        .reason();
  }
}
