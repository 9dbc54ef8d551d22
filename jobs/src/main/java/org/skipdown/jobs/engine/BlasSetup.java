package org.skipdown.jobs.engine;

import com.sun.jna.NativeLibrary;
import java.util.List;
import org.skipdown.internal.numeric.Blas;

/** Readies this JVM for linear algebra. It has no effect once BLAS is loaded. */
public final class BlasSetup {
  /** The environment variables from which native libraries take their number of threads. */
  static final List<String> THREAD_VARIABLES =
      List.of("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS");

  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  private BlasSetup() {}

  /**
   * Gives BLAS one thread, unless the user chose a number, offers it the vector API, and starts to
   * load it.
   */
  public static void prepare() {
    if (THREAD_VARIABLES.stream().allMatch(name -> System.getenv(name) == null)) {
      limitThreads();
    }
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      loadVectorModule();
    }
    Background.start("skipdown-blas", Blas::get);
  }

  /** Spark has no setting for the environment of a local driver, and Java cannot change its own. */
  private static void limitThreads() {
    try {
      for (String name : THREAD_VARIABLES) {
        NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {name, "1", 0});
      }
    } catch (LinkageError e) {
      // Without setenv, BLAS keeps its own number of threads, which only costs time.
    }
  }

  /** Works where the JVM exports its module loader to us, as conf/jvm.options has it do. */
  private static void loadVectorModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_MODULE);
    } catch (ReflectiveOperationException e) {
      // BLAS is then native or plain Java, and the run says which.
    }
  }
}
