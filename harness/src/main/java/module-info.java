/** Compares solvers, evaluates estimators, and writes the reports. */
@SuppressWarnings("module") // The module that it exports to is built after it.
module dev.opthash.harness {
  requires com.fasterxml.jackson.databind;
  requires commons.math3;
  requires datasketches.java;
  requires de.siegmar.fastcsv;
  requires java.desktop;
  requires java.logging;
  requires java.management;
  requires java.xml;
  requires org.apache.xmlgraphics.batik.awt.util;
  requires org.apache.xmlgraphics.batik.svggen;
  requires xchart;
  requires transitive dev.opthash.learn;
  requires static org.jspecify;

  exports dev.opthash.harness;
  exports dev.opthash.harness.internal.data to
      dev.opthash.cli;
  exports dev.opthash.harness.internal.logging to
      dev.opthash.cli;
  exports dev.opthash.harness.internal.report to
      dev.opthash.cli;

  opens dev.opthash.harness.internal.compare to
      com.fasterxml.jackson.databind;
  opens dev.opthash.harness.internal.evaluate to
      com.fasterxml.jackson.databind;
}
