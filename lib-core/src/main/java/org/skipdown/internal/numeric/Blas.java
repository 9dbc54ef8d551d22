package org.skipdown.internal.numeric;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The fastest BLAS of this machine: a tuned native library, else the vector API, else Java. */
public final class Blas {
  private record Loaded(BLAS blas, String name) {}

  private static final List<Map.Entry<String, String>> TUNED_LIBRARIES =
      List.of(
          Map.entry("openblas", "OpenBLAS"),
          Map.entry("libmkl", "MKL"),
          Map.entry("libblis", "BLIS"),
          Map.entry("flexiblas", "FlexiBLAS"),
          Map.entry("atlas", "ATLAS"));

  private static final Loaded LOADED = load();

  private Blas() {}

  public static BLAS get() {
    return LOADED.blas();
  }

  /** Returns which implementation is in use, in words. */
  public static String name() {
    return LOADED.name();
  }

  private static Loaded load() {
    return firstThatLoads("blas", Blas::loadNative, Blas::loadJava);
  }

  /**
   * netlib logs every implementation that it fails to load; {@link #name} tells the outcome
   * instead.
   */
  static <T> T firstThatLoads(String library, Supplier<T> first, Supplier<T> second) {
    Logger logger = Logger.getLogger("dev.ludovic.netlib");
    Level level = logger.getLevel();
    logger.setLevel(Level.OFF);
    try {
      if (!SharedLibraries.mayHave(library)) {
        // Asking for any implementation makes netlib try all that are allowed.
        System.setProperty("dev.ludovic.netlib." + library + ".allowNative", "false");
        return second.get();
      }
      return first.get();
    } catch (RuntimeException | LinkageError e) {
      return second.get();
    } finally {
      logger.setLevel(level);
    }
  }

  private static Loaded loadNative() {
    BLAS blas = NativeBLAS.getInstance();
    String libraries = mappedLibraries();
    for (Map.Entry<String, String> tuned : TUNED_LIBRARIES) {
      if (libraries.contains(tuned.getKey())) {
        return new Loaded(blas, "native " + tuned.getValue());
      }
    }
    // Debian keeps the untuned reference library here. It is slower than Java.
    return libraries.contains("/blas/libblas.so") ? loadJava() : new Loaded(blas, "native BLAS");
  }

  private static Loaded loadJava() {
    BLAS blas = JavaBLAS.getInstance();
    boolean vector = blas.getClass().getSimpleName().startsWith("Vector");
    return new Loaded(blas, vector ? "Java vector API" : "plain Java");
  }

  /** Returns the shared libraries of this process on Linux, and nothing elsewhere. */
  private static String mappedLibraries() {
    try {
      List<String> lines =
          Files.readAllLines(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1);
      lines.removeIf(line -> !line.contains(".so"));
      return String.join("\n", lines).toLowerCase(Locale.ROOT);
    } catch (IOException e) {
      return "";
    }
  }
}
