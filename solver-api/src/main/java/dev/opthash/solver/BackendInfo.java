package dev.opthash.solver;

import static java.util.Objects.requireNonNull;

import dev.opthash.solver.internal.BadArgumentException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A backend that discovery found, whether or not it can run here. Thread-safe. */
public final class BackendInfo {
  private final String name;
  private final @Nullable Backend backend;
  private final String loadFailure;

  BackendInfo(String name, @Nullable Backend backend, String loadFailure) {
    this.name = name;
    this.backend = backend;
    this.loadFailure = loadFailure;
  }

  /** The name to use in a chain, or the provider's class name if it could not be loaded. */
  public String name() {
    return name;
  }

  /** One line about the backend. */
  public String description() {
    return backend == null ? "" : backend.description();
  }

  /** What the backend declares that it can do. */
  public Set<Capability> capabilities() {
    return backend == null ? Set.of() : Set.copyOf(backend.capabilities());
  }

  /** The variants of the problem that the backend declares it can solve. */
  public Set<Variant> variants() {
    return backend == null ? Set.of() : Set.copyOf(backend.variants());
  }

  /** The parameters that the backend reads, each with a description. */
  public Map<String, String> parameters() {
    return backend == null ? Map.of() : Map.copyOf(backend.parameters());
  }

  /** The name and version of the backend's library, if it has one and is {@link #available}. */
  public Optional<String> library() {
    return available() ? requireNonNull(backend).library() : Optional.empty();
  }

  /** Whether the backend can run here. Asking loads its native library, if it has one. */
  public boolean available() {
    return unavailableReason().isEmpty();
  }

  /** Why the backend cannot run here, or empty if it can. */
  public Optional<String> unavailableReason() {
    if (backend == null) {
      return Optional.of(loadFailure);
    }
    try {
      backend.load();
      return Optional.empty();
    } catch (Exception | LinkageError failure) {
      return Optional.of(Discovery.describe(failure));
    }
  }

  /** The backend, which may not have loaded its libraries. */
  Optional<Backend> provider() {
    return Optional.ofNullable(backend);
  }

  Backend backend() {
    Optional<String> reason = unavailableReason();
    if (reason.isPresent()) {
      throw new BadArgumentException("solver " + name + " is unavailable: " + reason.get());
    }
    return requireNonNull(backend);
  }
}
