package dev.opthash.colgen;

import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Rounding;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** The best-first search over the master's branches. */
final class Tree {
  /** A node passes this many of its best columns on, beside those in use. */
  private static final int INHERITED_A_KIND = 8;

  /** Exact pricing runs at least this often, as only it gives a bound. */
  private static final int ROUNDS_A_BOUND = 20;

  private static final class Node {
    final List<Rule> rules;
    final Collection<Column> columns;
    final int number;
    double bound;

    Node(List<Rule> rules, Collection<Column> columns, int number, double bound) {
      this.rules = rules;
      this.columns = columns;
      this.number = number;
      this.bound = bound;
    }
  }

  private final Instance instance;
  private final Incumbent incumbent;
  private final Pricing pricing;
  private final SolveContext context;
  private final double gap;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.<Node>comparingDouble(node -> node.bound)
              .thenComparingInt(node -> -node.number));

  /** The least bound of the nodes that are done with. */
  private double closed = Double.POSITIVE_INFINITY;

  private int nodes;

  Tree(Instance instance, Incumbent incumbent, Pricing pricing, SolveContext context) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.pricing = pricing;
    this.context = context;
    gap = Math.max(context.options().gap(), Solution.TOLERANCE / 2);
  }

  StopReason search() {
    open.add(new Node(List.of(), List.of(), nodes++, context.lowerBound()));
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (node.bound >= cutoff()) {
        closed = Math.min(closed, node.bound);
      } else if (!explore(node)) {
        return context.interruption();
      }
      report(Double.POSITIVE_INFINITY);
    }
    if (closed < cutoff()) {
      context.note("not proved: the linear programs could not be solved precisely enough");
      return StopReason.COMPLETED;
    }
    return closed >= incumbent.cost() * (1 - Solution.TOLERANCE)
        ? StopReason.COMPLETED
        : StopReason.GAP_LIMIT;
  }

  private double cutoff() {
    return incumbent.cost() * (1 - gap);
  }

  private void report(double current) {
    double waiting = open.isEmpty() ? current : Math.min(current, open.element().bound);
    double known = Rounding.below(incumbent.cost(), incumbent.cost(), instance.roundings());
    context.bound(Math.min(Math.min(waiting, closed), known));
  }

  /** Closes the node or branches on it. Returns false if told to stop first. */
  private boolean explore(Node node) {
    double scale = incumbent.cost();
    try (Master master = new Master(instance, node.rules, scale)) {
      node.columns.forEach(master::add);
      incumbent.columns().forEach(master::add);
      if (node.rules.isEmpty()) {
        stabilise(master);
      }
      for (int round = 1; !context.shouldStop(); round++) {
        Relaxation relaxation = master.solve(context).orElse(null);
        if (relaxation == null) {
          closed = Math.min(closed, node.bound);
          return !context.shouldStop() && context.secondsLeft() > 0.01;
        }
        incumbent.round(relaxation);
        if (incumbent.cost() < scale / 2) {
          // Tolerances are relative to the incumbent, so the master is built anew around this one.
          open.add(new Node(node.rules, inherited(master, relaxation), node.number, node.bound));
          return true;
        }
        boolean grew = generate(node, master, relaxation, round % ROUNDS_A_BOUND == 0);
        if (node.bound >= cutoff() || (!grew && !context.shouldStop() && !master.tighten())) {
          branch(node, master, relaxation);
          return true;
        }
      }
      return false;
    }
  }

  /**
   * Adds the incumbent's buckets with one key more or less. They hold each key's price between what
   * it saves by leaving and what it costs elsewhere, which stops the duals' wild first swings.
   */
  private void stabilise(Master master) {
    for (Column column : incumbent.columns()) {
      for (int position = 0; position < column.keys.length && !context.shouldStop(); position++) {
        master.add(instance.column(column.without(position)));
      }
    }
    for (int kind = 0; kind < instance.kinds && !context.shouldStop(); kind++) {
      int last = instance.firstKey[kind + 1] - 1;
      incumbent.columns().stream()
          .filter(column -> !column.holds(last))
          .map(column -> Map.entry(instance.column(column.with(last)), column.cost))
          .sorted(Comparator.comparingDouble(grown -> grown.getKey().cost - grown.getValue()))
          .limit(3)
          .forEach(grown -> master.add(grown.getKey()));
    }
  }

  /** One round of pricing. Returns whether the master gained a column. */
  private boolean generate(Node node, Master master, Relaxation relaxation, boolean wantBound) {
    Prices prices = relaxation.prices();
    double epsilon = incumbent.cost() * Solution.TOLERANCE / 10 / instance.buckets;
    // Above the cutoff, it is enough to show that no column can bring the master below it.
    double target = Math.min(prices.bucket - epsilon, prices.valueFor(cutoff()) + epsilon);
    // The master is very degenerate, so far more columns are on the verge of use than are used.
    List<Column> tight =
        master.columns().stream()
            .filter(column -> prices.value(column) < prices.bucket + epsilon)
            .toList();
    boolean grew = addAll(master, pricing.heuristic(prices, tight, target, epsilon));
    if (grew && !wantBound) {
      return true;
    }
    Pricing.Result result =
        pricing.exact(
            prices, target, incumbent.cost(), grew ? Pricing.Effort.CAPPED : Pricing.Effort.ANY);
    grew |= addAll(master, result.columns());
    grew |= addAll(master, pricing.heuristic(prices, result.columns(), target, epsilon));
    node.bound = Math.max(node.bound, prices.bound(result.leastValue()));
    report(node.bound);
    return grew;
  }

  private static boolean addAll(Master master, List<Column> columns) {
    boolean grew = false;
    for (Column column : columns) {
      grew |= master.add(column);
    }
    return grew;
  }

  private void branch(Node node, Master master, Relaxation relaxation) {
    List<Rule> branches =
        node.bound >= cutoff() ? List.of() : new Branching(instance, relaxation).branches();
    if (branches.isEmpty()) {
      closed = Math.min(closed, node.bound);
      return;
    }
    Collection<Column> columns = inherited(master, relaxation);
    for (Rule branch : branches) {
      open.add(
          new Node(
              Stream.concat(node.rules.stream(), Stream.of(branch)).toList(),
              columns,
              nodes++,
              node.bound));
    }
  }

  private Collection<Column> inherited(Master master, Relaxation relaxation) {
    Stream<Column> best =
        master.columns().stream()
            .map(column -> Map.entry(column, relaxation.prices().value(column)))
            .sorted(Map.Entry.comparingByValue())
            .limit((long) INHERITED_A_KIND * instance.kinds)
            .map(Map.Entry::getKey);
    return Stream.concat(relaxation.support().keySet().stream(), best).distinct().toList();
  }
}
