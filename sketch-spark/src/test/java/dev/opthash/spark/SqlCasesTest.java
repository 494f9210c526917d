package dev.opthash.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SqlCasesTest {
  private static final SparkSession spark = SqlCases.prepared(TestSession.SPARK);

  static List<SqlCases.Case> cases() {
    return SqlCases.ALL.stream().filter(sql -> !sql.equals(SqlCases.PERMANENT_VIEW)).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void holds(SqlCases.Case sql) {
    assertThat(sql.actual().in(spark)).as(sql.claim()).isEqualTo(sql.expected());
  }

  @Test
  @NeedsHadoop
  void aPermanentViewServesAnotherSession() {
    holds(SqlCases.PERMANENT_VIEW);
  }
}
