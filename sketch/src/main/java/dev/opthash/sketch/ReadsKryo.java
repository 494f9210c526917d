package dev.opthash.sketch;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Lets this module read Kryo's, whatever that is called. Kryo 2, 4 and 5 have three module names,
 * and the descriptor can name only one of them, since they hold the same packages.
 *
 * <p>The JVM checks this when it loads {@link KryoForm.FileSerializer}. That happens when Kryo
 * reads a class's annotations, which may be before any of our code has run. But reading an
 * annotation initialises the enum of its value. So this one stands before
 * {@code @DefaultSerializer}.
 */
@Retention(RetentionPolicy.RUNTIME)
@interface ReadsKryo {
  Access value();

  /** Its initialiser does the work. */
  enum Access {
    GRANTED;

    static {
      try {
        Class<?> kryo =
            Class.forName(
                "com.esotericsoftware.kryo.Serializer", false, Access.class.getClassLoader());
        Access.class.getModule().addReads(kryo.getModule());
      } catch (ClassNotFoundException noKryo) {
        // Kryo is optional, and without it nothing loads the serializer.
      }
    }
  }
}
