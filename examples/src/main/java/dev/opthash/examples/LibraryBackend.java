package dev.opthash.examples;

import dev.opthash.solver.Capability;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpModel;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The adapter for a MILP library, as {@link MilpBackend}'s Javadoc shows it. */
final class LibraryBackend extends MilpBackend {
  /** What a MILP library offers, under whatever names. */
  interface Library {
    Result minimise(MilpModel model, double gap, BooleanSupplier stop);
  }

  record Result(Optional<double[]> values, double bound, boolean finished) {}

  private final Library library;

  LibraryBackend(Library library) {
    this.library = library;
  }

  @Override
  public String name() {
    return "library";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.PROOF, Capability.GAP, Capability.FORMULATION);
  }

  @Override
  protected StopReason solve(MilpSearch search) {
    Result result = library.minimise(search.model(), search.gap(), search.context()::shouldStop);
    result.values().ifPresent(search::offer);
    search.bound(result.bound());
    return result.finished() ? StopReason.COMPLETED : search.context().interruption();
  }
}
