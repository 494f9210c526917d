package dev.opthash.cli.solving;

import dev.opthash.cli.input.InputException;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Problem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns a solution of an exported model into a bucket for each key, or says why it is none. */
final class SolutionDecoder {
  private static final int NO_BUCKET = -1;

  private final ExportedModel model;
  private final Problem problem;
  private final Prefix keys;
  private final int[] assignment;

  /** In a model with listed buckets, each row's keys that have no bucket yet. */
  private final Map<Integer, Deque<Integer>> waiting = new HashMap<>();

  private int listedBuckets;

  SolutionDecoder(ExportedModel model, Problem problem, Prefix keys) {
    this.model = model;
    this.problem = problem;
    this.keys = keys;
    assignment = new int[problem.size()];
    Arrays.fill(assignment, NO_BUCKET);
    Set<Integer> rows = model.rows();
    // A key with no row of its own belongs to that of the first key that equals it.
    Map<List<Object>, Integer> firstEqual = new HashMap<>();
    for (int key = 0; key < problem.size() && !rows.isEmpty(); key++) {
      Integer earlier = firstEqual.putIfAbsent(identity(key), key);
      int row = rows.contains(key) || earlier == null ? key : earlier;
      waiting.computeIfAbsent(row, absent -> new ArrayDeque<>()).add(key);
    }
  }

  /** What the objective can see of a key. Adding 0.0 turns −0.0 into 0.0. */
  private List<Object> identity(int key) {
    int dimensions = problem.lambda() < 1 ? problem.dimensions() : 0;
    return List.of(
        problem.lambda() > 0 ? problem.count(key) : 0L,
        IntStream.range(0, dimensions).mapToObj(d -> problem.feature(key, d) + 0.0).toList());
  }

  int[] assignment(SolutionFile solution) {
    for (String variable : solution.ones().keySet()) {
      Map<Integer, Long> terms =
          model
              .termsOf(variable)
              .orElseThrow(
                  () ->
                      solution.error(
                          variable,
                          model.name
                              + " has no variable "
                              + variable
                              + ", so this is a solution of another model"));
      String[] parts = variable.split("_x?", -1);
      if (parts[0].equals("z")) {
        place(solution, variable, Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
      } else {
        useListed(solution, variable, terms, parts.length > 2 ? Integer.parseInt(parts[2]) : 1);
      }
    }
    for (int key = 0; key < assignment.length; key++) {
      if (assignment[key] == NO_BUCKET) {
        throw new InputException(
            solution.name() + ": it has no bucket for the key " + describe(key));
      }
    }
    int limit = model.buckets().orElse(Integer.MAX_VALUE);
    if (listedBuckets > limit) {
      throw new InputException(
          solution.name()
              + ": it uses "
              + listedBuckets
              + " buckets, and "
              + model.name
              + " allows "
              + limit);
    }
    return assignment;
  }

  /** The variable y_j_x4 stands for four uses of a bucket, and its coefficients count all four. */
  private void useListed(
      SolutionFile solution, String variable, Map<Integer, Long> terms, int uses) {
    for (int use = 0; use < uses; use++, listedBuckets++) {
      terms.forEach(
          (row, copies) -> {
            Deque<Integer> left = waiting.getOrDefault(row, new ArrayDeque<>());
            for (long copy = 0; copy < copies / uses; copy++) {
              place(solution, variable, left.isEmpty() ? row : left.remove(), listedBuckets);
            }
          });
    }
  }

  private void place(SolutionFile solution, String variable, int key, int bucket) {
    if (key >= assignment.length || bucket >= assignment.length) {
      throw solution.error(
          variable,
          variable + " is of a problem with more keys than the table's " + assignment.length);
    }
    if (assignment[key] != NO_BUCKET) {
      throw solution.error(
          variable, variable + " puts the key " + describe(key) + " into a second bucket");
    }
    assignment[key] = bucket;
  }

  private String describe(int key) {
    return "\"" + keys.key(key) + "\" (number " + key + " in the model)";
  }
}
