package dev.opthash.solver.milp.internal;

/** The statistics in which a MILP stage says what its library did. */
public final class LibraryStatistics {
  public static final String CALLS = "libraryCalls";
  public static final String MILLIS = "libraryMillis";

  /** The number of lists, which only a stage on the formulation {@code columns} counts. */
  public static final String MODELS = "models";

  private LibraryStatistics() {}
}
