package dev.opthash.conformance;

import dev.opthash.solver.Capability;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Set;
import java.util.function.Function;

/** A MILP backend whose library is a function. */
final class FakeLibrary extends MilpBackend {
  private final Function<MilpSearch, StopReason> library;

  FakeLibrary(Function<MilpSearch, StopReason> library) {
    this.library = library;
  }

  @Override
  public String name() {
    return "fake";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.FORMULATION);
  }

  @Override
  protected StopReason solve(MilpSearch search) {
    return library.apply(search);
  }
}
