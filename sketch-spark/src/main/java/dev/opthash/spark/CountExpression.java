package dev.opthash.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.spark.internal.PartialCounts;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.TypeCheckResult;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.Iterator;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * {@link Counting} as a SQL aggregate of a key and an integer weight. Spark's own bridge from an
 * aggregator to SQL copies every row twice, which would make it slower than {@code
 * count_min_sketch}. This one hands the aggregator each key as the row has it.
 *
 * <p>Spark copies expressions as Scala case classes, through the constructor and the product
 * methods.
 */
final class CountExpression extends TypedImperativeAggregate<PartialCounts>
    implements Serializable {
  private static final long serialVersionUID = 2;
  private static final Literal ONE = new Literal(1L, DataTypes.LongType);

  /**
   * The function that was called. The children are its arguments as they were written, so that a
   * result with no alias is named after the call. The key is the first, and any weight the second.
   */
  record Call(String name, boolean weighted) implements Serializable {}

  private final Seq<Expression> children;
  private final Call call;
  private final SharedLayout layout;
  private final int mutableOffset;
  private final int inputOffset;
  private final Expression key;
  private final Expression weight;
  private final Counting<Object> counting;

  @SuppressWarnings("EffectivelyPrivate") // Spark looks for a public constructor.
  public CountExpression(
      Seq<Expression> children,
      Call call,
      SharedLayout layout,
      int mutableOffset,
      int inputOffset) {
    this.children = children;
    this.call = call;
    this.layout = layout;
    this.mutableOffset = mutableOffset;
    this.inputOffset = inputOffset;
    key = children.apply(0);
    weight = call.weighted() ? children.apply(1) : ONE;
    counting = new Counting<>(layout, (shard, row) -> {});
  }

  static CountExpression of(Call call, SharedLayout layout, List<Expression> arguments) {
    return new CountExpression(CollectionConverters.asScala(arguments).toSeq(), call, layout, 0, 0);
  }

  /** The aggregate of a Java column, which has no text to be named after and shows its weight. */
  static CountExpression ofColumn(SharedLayout layout, List<Expression> arguments) {
    return of(
        new Call("opthash_count", true),
        layout,
        arguments.size() == 1 ? List.of(arguments.get(0), ONE) : arguments);
  }

  /** Spark calls this once it knows the types. It throws as the other functions do. */
  @Override
  public TypeCheckResult checkInputDataTypes() {
    SqlArguments.checkKey(key.dataType());
    SqlArguments.checkWeight(weight.dataType());
    return super.checkInputDataTypes();
  }

  @Override
  public PartialCounts createAggregationBuffer() {
    return counting.zero();
  }

  @Override
  public PartialCounts update(PartialCounts counts, InternalRow row) {
    Object value = key.eval(row);
    if (value != null && weight.eval(row) instanceof Number number) {
      long times = number.longValue();
      if (times < 0) {
        // A partition may lack the counts that its rows take away. The result would then
        // depend on the partitioning.
        throw new IllegalArgumentException(
            "the weight "
                + times
                + " is negative; to take rows away, count them apart in the linear mode, and use"
                + " Sketch.subtract");
      }
      if (value instanceof UTF8String text && text.getBaseObject() instanceof byte[] base) {
        counting
            .opened(counts)
            .update(
                base,
                (int) (text.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET),
                text.numBytes(),
                times);
      } else {
        counting.opened(counts).update(bytes(value), times);
      }
    }
    return counts;
  }

  /** An integer is the same key as its decimal text. */
  private static byte[] bytes(Object key) {
    if (key instanceof UTF8String text) {
      return text.getBytes();
    }
    return key instanceof byte[] binary ? binary : key.toString().getBytes(UTF_8);
  }

  @Override
  public PartialCounts merge(PartialCounts counts, PartialCounts other) {
    return counting.merge(counts, other);
  }

  @Override
  public Object eval(PartialCounts counts) {
    return counting.finish(counts);
  }

  /** The result over no rows, for plans in which Spark does not run the aggregate to find it. */
  @Override
  public Option<Literal> defaultResult() {
    return Option.apply(new Literal(counting.finish(counting.zero()), DataTypes.BinaryType));
  }

  @Override
  public byte[] serialize(PartialCounts counts) {
    return counts.getCounts();
  }

  @Override
  public PartialCounts deserialize(byte[] bytes) {
    PartialCounts counts = counting.zero();
    counts.setCounts(bytes);
    return counts;
  }

  @Override
  public Seq<Expression> children() {
    return children;
  }

  @Override
  public DataType dataType() {
    return DataTypes.BinaryType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public String prettyName() {
    return call.name();
  }

  /** What plans show as the arguments, as does the name of a user's function around this one. */
  @Override
  public Iterator<Object> flatArguments() {
    return children.iterator().map(child -> child);
  }

  @Override
  public int mutableAggBufferOffset() {
    return mutableOffset;
  }

  @Override
  public int inputAggBufferOffset() {
    return inputOffset;
  }

  @Override
  public ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
    return new CountExpression(children, call, layout, offset, inputOffset);
  }

  @Override
  public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
    return new CountExpression(children, call, layout, mutableOffset, offset);
  }

  @Override
  public Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
    return new CountExpression(newChildren, call, layout, mutableOffset, inputOffset);
  }

  private List<Object> fields() {
    return List.of(children, call, layout, mutableOffset, inputOffset);
  }

  @Override
  public int productArity() {
    return fields().size();
  }

  @Override
  public Object productElement(int at) {
    return fields().get(at);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof CountExpression;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CountExpression that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
