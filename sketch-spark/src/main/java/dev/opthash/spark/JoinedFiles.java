package dev.opthash.spark;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ConditionalExpression;
import org.apache.spark.sql.catalyst.expressions.DynamicPruning;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.ScalaUDF;
import org.apache.spark.sql.catalyst.plans.InnerLike;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.DataTypes;
import scala.Option;
import scala.collection.immutable.Seq;

/**
 * The optimiser's rule for a sketch or a table that a join gives to many rows. Spark would copy the
 * file out of each joined row, which costs far more than a lookup in it. The rule takes the file's
 * digest below the join, and {@linkplain FileDigests#recalled recalls} the file by that above it.
 * Every column keeps its value.
 */
final class JoinedFiles extends Rule<LogicalPlan> {
  private static final JoinedFiles RULE = new JoinedFiles();
  private static final Set<String> LOOKUPS =
      Set.of("opthash_estimate", "opthash_upper_bound", "opthash_top");

  private JoinedFiles() {}

  /**
   * Adds the rule to the session that is analysing a query. It must run after Spark's own rules,
   * which would undo it, and an extension has no way to ask for that.
   */
  static synchronized void install() {
    Option<SparkSession> session = SparkSession.getActiveSession();
    if (session.isDefined()) {
      ExperimentalMethods methods = session.get().experimental();
      List<Rule<LogicalPlan>> rules = new ArrayList<>(asJava(methods.extraOptimizations()));
      if (!rules.contains(RULE)) {
        rules.add(RULE);
        methods.extraOptimizations_$eq(asScala(rules).toSeq());
      }
    }
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return rewritten(plan, Set.of());
  }

  /** Rewrites the highest join that gives each file, of those that are asked here or above. */
  private static LogicalPlan rewritten(LogicalPlan plan, Set<ExprId> askedAbove) {
    if (plan instanceof Join join && !mustStay(join)) {
      return rewrittenJoin(join, askedAbove);
    }
    Set<ExprId> asked = new HashSet<>();
    if (plan instanceof Project project) {
      asJava(project.projectList()).stream()
          .filter(column -> askedAbove.contains(column.exprId()))
          .flatMap(column -> sources((Expression) column))
          .forEach(asked::add);
    } else {
      asked.addAll(askedAbove);
    }
    asJava(plan.expressions()).stream().flatMap(JoinedFiles::askedBy).forEach(asked::add);
    return plan.mapChildren(child -> rewritten(child, asked));
  }

  /**
   * Another column would change the checkpoint of a join of two streams, and would stop Spark from
   * using a broadcast to prune partitions.
   */
  private static boolean mustStay(Join join) {
    return join.exists(
        node ->
            (node instanceof Join inner
                    && inner.left().isStreaming()
                    && inner.right().isStreaming())
                || (node instanceof Filter filter
                    && filter.condition().exists(DynamicPruning.class::isInstance)));
  }

  private static LogicalPlan rewrittenJoin(Join join, Set<ExprId> askedAbove) {
    // Spark copies every column of a join's condition, so lookups there move to a filter above it.
    Map<Boolean, List<Expression>> moves =
        asJava(join.condition().toList()).stream()
            .flatMap(JoinedFiles::conjuncts)
            .collect(Collectors.partitioningBy(term -> movesUp(term, join)));
    List<Expression> above = moves.getOrDefault(true, List.of());
    List<Expression> within = moves.getOrDefault(false, List.of());
    Set<ExprId> asked = new HashSet<>(askedAbove);
    above.stream().flatMap(JoinedFiles::askedBy).forEach(asked::add);

    Join rest =
        above.isEmpty()
            ? join
            : new Join(join.left(), join.right(), join.joinType(), allOf(within), join.hint());
    LogicalPlan plan = recalling(rest.mapChildren(child -> rewritten(child, Set.of())), asked);
    return above.isEmpty() ? plan : new Filter(allOf(above).get(), plan);
  }

  /** A lookup that needs both sides is in no key of the join, which can thus do without it. */
  private static boolean movesUp(Expression term, Join join) {
    return join.joinType() instanceof InnerLike
        && lookups(term)
            .anyMatch(
                lookup ->
                    askedBy(lookup).findAny().isPresent()
                        && !lookup.references().subsetOf(join.left().outputSet())
                        && !lookup.references().subsetOf(join.right().outputSet()));
  }

  /** The join with the same columns, of which those that are asked are recalled. */
  private static LogicalPlan recalling(LogicalPlan join, Set<ExprId> asked) {
    LogicalPlan widened = join;
    List<NamedExpression> renamed = new ArrayList<>();
    List<NamedExpression> restored = new ArrayList<>();
    for (Attribute column : asJava(join.output())) {
      if (asked.contains(column.exprId())) {
        Alias digest = alias(FileDigests.digest(column), "digest");
        widened = withDigest(widened, column, digest);
        // A column may not be defined by itself, so its bytes take another id on the way.
        Alias file = alias(column, "file");
        Attribute joinedDigest = digest.toAttribute().withNullability(true);
        renamed.addAll(List.of(file, joinedDigest));
        restored.add(inPlaceOf(column, FileDigests.recalled(joinedDigest, file.toAttribute())));
      } else {
        renamed.add(column);
        restored.add(column);
      }
    }
    return renamed.size() == restored.size() ? join : project(restored, project(renamed, widened));
  }

  /** Adds the digest below all the joins that the file comes through. */
  private static LogicalPlan withDigest(LogicalPlan plan, Attribute file, Alias digest) {
    if (plan instanceof Join || plan instanceof Filter) {
      return plan.mapChildren(
          child -> child.outputSet().contains(file) ? withDigest(child, file, digest) : child);
    }
    if (plan instanceof Project project && project.child().outputSet().contains(file)) {
      List<NamedExpression> columns = new ArrayList<>(asJava(project.projectList()));
      columns.add(digest.toAttribute().withNullability(true));
      return project(columns, withDigest(project.child(), file, digest));
    }
    List<NamedExpression> columns = new ArrayList<>(asJava(plan.output()));
    columns.add(digest);
    return project(columns, plan);
  }

  private static Stream<ExprId> askedBy(Expression expression) {
    return lookups(expression).flatMap(lookup -> sources(lookup.children().head()));
  }

  private static Stream<Expression> lookups(Expression expression) {
    Stream<Expression> within =
        asJava(expression.children()).stream().flatMap(JoinedFiles::lookups);
    return expression instanceof ScalaUDF call
            && call.udfName().exists(LOOKUPS::contains)
            && call.children().nonEmpty()
        ? Stream.concat(Stream.of(expression), within)
        : within;
  }

  /** The binary columns that an expression may give unchanged. */
  private static Stream<ExprId> sources(Expression expression) {
    if (!expression.dataType().equals(DataTypes.BinaryType)) {
      return Stream.empty();
    }
    if (expression instanceof Attribute column) {
      return Stream.of(column.exprId());
    }
    return expression instanceof Alias || expression instanceof ConditionalExpression
        ? asJava(expression.children()).stream().flatMap(JoinedFiles::sources)
        : Stream.empty();
  }

  private static Stream<Expression> conjuncts(Expression condition) {
    return condition instanceof And and
        ? Stream.concat(conjuncts(and.left()), conjuncts(and.right()))
        : Stream.of(condition);
  }

  private static Option<Expression> allOf(List<Expression> terms) {
    return Option.apply(terms.stream().reduce(And::new).orElse(null));
  }

  private static Alias alias(Expression value, String name) {
    return new Alias(value, name, NamedExpression.newExprId(), none(), Option.empty(), none());
  }

  private static Alias inPlaceOf(Attribute column, Expression value) {
    return new Alias(
        value,
        column.name(),
        column.exprId(),
        column.qualifier(),
        Option.apply(column.metadata()),
        none());
  }

  private static Seq<String> none() {
    return asScala(List.<String>of()).toSeq();
  }

  private static Project project(List<NamedExpression> columns, LogicalPlan child) {
    return new Project(asScala(columns).toSeq(), child);
  }
}
