package dev.opthash.spark;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.KnownNotNull;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Expressions that know a file by its SHA-256, and so need not read it from each row. */
final class FileDigests {
  private static final FileMemo<String> DIGESTS = new FileMemo<>(FileDigests::sha256);
  private static final RecentFiles<String, byte[]> BY_DIGEST =
      new RecentFiles<>(file -> file.length);

  private static final UserDefinedFunction DIGEST =
      functions
          .udf(
              (UDF1<byte[], @Nullable String>) file -> file == null ? null : DIGESTS.of(file),
              DataTypes.StringType)
          .withName("opthash_digest");
  private static final UserDefinedFunction RECALL =
      functions
          .udf((UDF1<String, byte @Nullable []>) FileDigests::recall, DataTypes.BinaryType)
          .withName("opthash_recall");
  private static final UserDefinedFunction KEEP =
      functions
          .udf((UDF2<String, byte[], byte @Nullable []>) FileDigests::keep, DataTypes.BinaryType)
          .withName("opthash_keep");

  private FileDigests() {}

  static Expression digest(Expression file) {
    return SketchFunctions.call(DIGEST, file);
  }

  /** The file's value. While its digest is recent, that is one array, and the row is not read. */
  static Expression recalled(Expression digest, Expression file) {
    List<Expression> sources =
        List.of(SketchFunctions.call(RECALL, digest), SketchFunctions.call(KEEP, digest, file));
    Expression recalled = new Coalesce(CollectionConverters.asScala(sources).toSeq());
    return file.nullable() ? recalled : new KnownNotNull(recalled);
  }

  private static String sha256(byte[] file) {
    try {
      return Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(file));
    } catch (NoSuchAlgorithmException absent) {
      throw new IllegalStateException("every Java platform must have SHA-256", absent);
    }
  }

  private static byte @Nullable [] recall(@Nullable String digest) {
    return digest == null ? null : BY_DIGEST.get(digest);
  }

  private static byte @Nullable [] keep(String digest, byte @Nullable [] file) {
    if (file != null) {
      BY_DIGEST.put(digest, file);
    }
    return file;
  }
}
