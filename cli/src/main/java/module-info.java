// The launchers use the class path. This descriptor lets the compiler check that the command uses
// only what the libraries export to it.
open module dev.opthash.cli {
  requires com.fasterxml.jackson.databind;
  requires com.github.luben.zstd_jni;
  requires com.sun.jna;
  requires de.siegmar.fastcsv;
  requires dev.opthash.harness;
  requires info.picocli;
  requires java.logging;
  requires me.tongfei.progressbar;
  requires static org.jspecify;
}
