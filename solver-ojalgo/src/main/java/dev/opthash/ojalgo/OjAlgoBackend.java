package dev.opthash.ojalgo;

import dev.opthash.solver.Capability;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ojalgo.OjAlgoUtils;

/** ojAlgo, in pure Java. It gives no bound short of a proof, and takes a warm start as a cutoff. */
public final class OjAlgoBackend extends MilpBackend {
  /** For {@link java.util.ServiceLoader}. */
  public OjAlgoBackend() {}

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "ojAlgo on the MILP, in pure Java; one thread, no seed, and no bound until it ends";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.PROOF,
        Capability.GAP,
        Capability.PROGRESS,
        Capability.FORMULATION);
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.MEDIAN, Variant.BIT_PRICE);
  }

  @Override
  public Map<String, String> parameters() {
    return Stream.of(OjAlgoSettings.values())
        .collect(Collectors.toMap(OjAlgoSettings::parameter, OjAlgoSettings::description));
  }

  @Override
  public void checkOptions(SolveOptions options) {
    Stream.of(OjAlgoSettings.values()).forEach(setting -> setting.in(options));
  }

  @Override
  public void load() throws ClassNotFoundException {
    // Or else it prints a notice on standard output about hardware that it does not know.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    Class.forName("org.ojalgo.optimisation.ExpressionsBasedModel");
  }

  @Override
  public Optional<String> library() {
    return Optional.of("ojalgo " + OjAlgoUtils.getVersion());
  }

  @Override
  protected long mostRows() {
    return 5_000;
  }

  /**
   * The second search trusts nothing of ojAlgo's, so only the model's own rounding sets a limit.
   */
  @Override
  protected double trustedSpread() {
    return 1e9;
  }

  @Override
  protected int keysProvedInTenSeconds() {
    return 10;
  }

  @Override
  protected StopReason solve(MilpSearch search) {
    return new OjAlgoRun(search).solve();
  }
}
