package dev.opthash.spark;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** Marks a test in which Spark opens a file system. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledForJreRange(
    max = JRE.JAVA_22,
    disabledReason = "Spark's Hadoop calls Subject.getSubject, which throws from Java 23 on")
@interface NeedsHadoop {}
