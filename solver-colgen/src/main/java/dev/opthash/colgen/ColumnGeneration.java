package dev.opthash.colgen;

import dev.opthash.bounds.internal.ascent.BestScheme;
import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.bounds.internal.pricing.Oracle;
import dev.opthash.bounds.internal.tree.Branching;
import dev.opthash.bounds.internal.tree.Node;
import dev.opthash.solver.SolveContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Solves a node's relaxation exactly. In a round, the {@link Master} gives duals, and pricing looks
 * for columns whose reduced cost is below the dual of the limit on buckets: by local search, and
 * when that fails with the oracle. The oracle also gives the node its Lagrangian bound, which
 * {@link Duals} shows to be valid whatever GLOP made of the master.
 */
final class ColumnGeneration implements AutoCloseable {
  /** The first radius of the box on prices, as a share of what a key costs, and its growth. */
  private static final double FIRST_RADIUS = 0.003;

  private static final double WIDENING = 4;

  /** A master with more columns than this for each class is built anew from its best few. */
  private static final int MAX_COLUMNS_PER_CLASS = 12;

  private static final int KEPT_COLUMNS_PER_CLASS = 4;
  private static final int MIN_CLASSES = 50;

  /** Once the oracle has a column, it may spend this much work on more. */
  private static final long WORK_AFTER_IMPROVEMENT = 3_000_000;

  private static final double WHOLE = 1e-5;

  private final BoundSearch search;
  private final KeyClasses keys;
  private final BestScheme best;
  private final SolveContext context;
  private final Node node;
  private Master master;

  /** The cost of the best scheme when the master was built, which sets its tolerances. */
  private double scale;

  private double[] centre;
  private double radius = FIRST_RADIUS;
  private boolean confined;

  /** Starts from the duals and the pool of the node's ascent. */
  ColumnGeneration(BoundSearch search, Node node) {
    this.search = search;
    this.node = node;
    keys = search.keys();
    best = search.best();
    context = search.context();
    centre = node.ascent.duals().prices;
    build(node.ascent.weights().keySet());
  }

  private void build(Collection<Bucket> columns) {
    scale = best.cost();
    master = new Master(keys, node.rows(), scale);
    confine();
    columns.stream().takeWhile(column -> !context.shouldStop()).forEach(master::add);
    best.buckets().forEach(master::add);
  }

  private void confine() {
    double[] radii = new double[keys.size];
    for (Bucket bucket : best.buckets()) {
      for (int member : bucket.classes) {
        radii[member] = Math.max(radii[member], radius * scale / keys.buckets / bucket.size);
      }
    }
    confined = master.confine(centre, radii);
  }

  /**
   * Raises the node's bound. Returns its branches, or none if it is closed, its relaxation is
   * whole, GLOP failed or it was told to stop.
   */
  List<CardinalityRow> run() {
    while (!context.shouldStop() && node.bound < search.cutoff()) {
      Relaxation relaxation = master.solve(context).orElse(null);
      if (relaxation == null) {
        break;
      }
      context.count("masters", 1);
      if (master.columns().size() > MAX_COLUMNS_PER_CLASS * Math.max(MIN_CLASSES, keys.size)) {
        rebuild(relaxation);
      }
      if (priceLocally(relaxation)) {
        continue;
      }
      best.round(relaxation.weights().columns());
      if (best.cost() > 0 && best.cost() < scale / 2) {
        rebuild(relaxation);
      } else if (!priceExactly(relaxation) && node.bound < search.cutoff()) {
        if (!(relaxation.artificial() && confined)) {
          return new Branching(keys, relaxation.weights(), WHOLE).onAnything();
        }
        centre = relaxation.duals().prices;
        radius *= WIDENING;
        confine();
      }
    }
    return List.of();
  }

  /** Keeps the columns in use and those of least reduced cost, so that memory stays bounded. */
  private void rebuild(Relaxation relaxation) {
    Stream<Bucket> cheapest =
        master.columns().stream()
            .map(column -> Map.entry(column, relaxation.duals().reducedCost(column)))
            .sorted(Map.Entry.comparingByValue())
            .limit((long) KEPT_COLUMNS_PER_CLASS * Math.max(MIN_CLASSES, keys.size))
            .map(Map.Entry::getKey);
    List<Bucket> kept =
        Stream.concat(relaxation.weights().columns().keySet().stream(), cheapest)
            .distinct()
            .toList();
    context.count("columnsDropped", master.columns().size() - kept.size());
    master.close();
    build(kept);
  }

  /** Above the cutoff, it is enough to show that no column can bring the master below it. */
  private double target(Relaxation relaxation) {
    return Math.min(
        relaxation.bucketDual() - search.epsilon(),
        relaxation.duals().reducedCostFor(search.cutoff()) + search.epsilon());
  }

  private boolean priceLocally(Relaxation relaxation) {
    Duals duals = relaxation.duals();
    // The master is very degenerate, so far more columns are on the verge of use than are used.
    List<Bucket> tight =
        master.columns().stream()
            .filter(
                column -> duals.reducedCost(column) < relaxation.bucketDual() + search.epsilon())
            .toList();
    return addAll(search.pricing().descend(duals, tight), relaxation);
  }

  private boolean priceExactly(Relaxation relaxation) {
    Oracle.Result result =
        search
            .pricing()
            .exact(
                relaxation.duals(),
                new Oracle.Request(
                    target(relaxation), search.epsilon(), Long.MAX_VALUE, WORK_AFTER_IMPROVEMENT));
    node.bound = Math.max(node.bound, result.bound());
    return addAll(result.found(), relaxation);
  }

  private boolean addAll(List<Bucket> columns, Relaxation relaxation) {
    double limit = target(relaxation) + search.epsilon() / 2;
    int added = 0;
    for (Bucket column : columns) {
      added += relaxation.duals().reducedCost(column) < limit && master.add(column) ? 1 : 0;
    }
    context.count("columns", added);
    return added > 0;
  }

  @Override
  public void close() {
    master.close();
  }
}
