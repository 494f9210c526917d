package dev.opthash.solver.milp;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.milp.internal.ColumnList;
import dev.opthash.solver.milp.internal.ColumnList.Column;
import dev.opthash.solver.milp.internal.Listing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The model of a whole problem in the formulation {@code columns}, built from one fixed list of
 * buckets, as for an export.
 */
final class ListedModel implements Model {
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
    keys = listing.keysByRow();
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
    return problem.scheme(listing.assignment(encoding.uses(values)));
  }

  @Override
  public List<String> comments() {
    List<String> comments = new ArrayList<>();
    if (listing.coversOptimum()) {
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
