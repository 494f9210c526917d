/** Unpacks and loads OR-Tools and HiGHS, whose platform jars must be on the class path. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.opthash.natives {
  requires com.sun.jna;
  requires static ortools.java;
  requires static org.jspecify;

  exports dev.opthash.natives.internal to
      dev.opthash.colgen,
      dev.opthash.highs,
      dev.opthash.ortools;
}
