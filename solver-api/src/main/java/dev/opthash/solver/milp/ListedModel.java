package dev.opthash.solver.milp;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.milp.internal.ColumnList;
import dev.opthash.solver.milp.internal.ColumnList.Column;
import dev.opthash.solver.milp.internal.ColumnSource.Listing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** A whole problem in the formulation {@code columns}, over one list of buckets. */
final class ListedModel implements Model {
  private static final int MAX_COLUMNS = 50_000;

  private final Problem problem;
  private final Listing listing;
  private final ColumnList list;
  private final ColumnEncoding encoding;

  /** The keys of each row. */
  private final int[][] keys;

  ListedModel(Problem problem, Listing listing) {
    this.problem = problem;
    this.listing = listing;
    list = listing.list();
    encoding = new ColumnEncoding(list);
    keys = new int[list.demands().length][];
    Arrays.setAll(keys, row -> new int[list.demands()[row]]);
    int[] filled = new int[keys.length];
    for (int key = 0; key < problem.size(); key++) {
      int row = listing.rowOfKey()[key];
      keys[row][filled[row]++] = key;
    }
  }

  /** Finds a scheme with the backends at hand, and then lists the buckets that could better it. */
  static ListedModel of(Problem problem) {
    if (problem.size() <= PlainColumns.MAX_KEYS_FOR_ALL) {
      return new ListedModel(problem, PlainColumns.all(problem));
    }
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(20));
    try {
      Solution searched =
          Solvers.auto().solve(problem, SolveOptions.defaults().withCertificate(false));
      options =
          searched.status() == Status.NO_SOLUTION
              ? options
              : options.withWarmStart(searched.scheme());
    } catch (BadArgumentException noBackend) {
      // The source then makes a scheme of its own.
    }
    Lister lister = new Lister(new CompletableFuture<>());
    Solution listed = Solvers.of(lister).solve(problem, options);
    if (!lister.result().isDone()) {
      throw new IllegalStateException("no buckets were listed: " + listed.stages().get(0).note());
    }
    return new ListedModel(problem, lister.result().join());
  }

  /** Gives the source a stage to work in. */
  private record Lister(CompletableFuture<Listing> result) implements Backend {
    @Override
    public String name() {
      return "columns";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public Set<Variant> variants() {
      return Set.of(Variant.values());
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      result.complete(PlainColumns.bestSource(problem).list(problem, context, MAX_COLUMNS));
      return StopReason.COMPLETED;
    }
  }

  @Override
  public MilpModel model() {
    return encoding.model();
  }

  @Override
  public double objectiveUnit() {
    return encoding.objectiveUnit;
  }

  @Override
  public double[] values(Scheme scheme) {
    List<Map<Integer, Integer>> buckets = new ArrayList<>();
    IntStream.range(0, problem.scheme(scheme.assignment()).buckets())
        .forEach(unused -> buckets.add(new TreeMap<>()));
    for (int key = 0; key < scheme.size(); key++) {
      buckets.get(scheme.bucketOf(key)).merge(listing.rowOfKey()[key], 1, Integer::sum);
    }
    Map<Map<Integer, Integer>, Integer> wanted = new HashMap<>();
    buckets.forEach(bucket -> wanted.merge(bucket, 1, Integer::sum));
    int[] uses = new int[list.columns().size()];
    for (int at = 0; at < uses.length; at++) {
      Column column = list.columns().get(at);
      Map<Integer, Integer> bucket = new TreeMap<>();
      IntStream.range(0, column.rows().length)
          .forEach(term -> bucket.put(column.rows()[term], column.copies()[term]));
      uses[at] = Math.min(column.maxUses(), wanted.getOrDefault(bucket, 0));
    }
    if (!list.isSolution(uses)) {
      throw new IllegalArgumentException("the scheme has a bucket that the model does not list");
    }
    return encoding.values(uses);
  }

  @Override
  public Scheme scheme(double[] values) {
    return scheme(encoding.uses(values));
  }

  Scheme scheme(int[] uses) {
    if (!list.isSolution(uses)) {
      throw new IllegalArgumentException("the values do not put each key into one bucket");
    }
    int[] assignment = new int[problem.size()];
    int[] taken = new int[keys.length];
    int bucket = 0;
    for (int at = 0; at < uses.length; at++) {
      Column column = list.columns().get(at);
      for (int use = 0; use < uses[at]; use++, bucket++) {
        for (int term = 0; term < column.rows().length; term++) {
          int row = column.rows()[term];
          for (int copy = 0; copy < column.copies()[term]; copy++) {
            assignment[keys[row][taken[row]++]] = bucket;
          }
        }
      }
    }
    return problem.scheme(assignment);
  }

  @Override
  public List<String> comments() {
    boolean complete = listing.unlisted() >= list.cost(list.start()) * (1 - Solution.TOLERANCE);
    List<String> comments = new ArrayList<>();
    if (complete) {
      comments.add(
          "opthash: the optimum of this file is the problem's. It lists every bucket that a better"
              + " scheme than the best known could use.");
    } else {
      comments.add(
          "opthash: the optimum of this file may be above the problem's, since it lists only some"
              + " buckets.");
      comments.add(
          "The problem's optimum is at least the lesser of this file's and "
              + listing.unlisted()
              + ".");
    }
    comments.add(
        "y_j is 1 when the listed bucket j is used, and y_j_x2 when it is used twice more.");
    comments.add("The row key_i covers key i, numbered from 0, and the later keys that equal it.");
    return comments;
  }

  @Override
  public String rowName(int row) {
    return row < keys.length
        ? "key_" + keys[row][0]
        : row == keys.length ? "buckets" : "cut_" + (row - keys.length);
  }

  @Override
  public List<String> warnings(double scale) {
    return ExportWarnings.of(
        list.cost(list.start()), encoding.largestCost() * objectiveUnit(), scale);
  }
}
