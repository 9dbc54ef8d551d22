package org.skipdown.internal.numeric;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Tells whether a native library is worth trying. netlib prints an error for each that is not. */
final class SharedLibraries {
  private static final Path LOADERS_CACHE = Path.of("/etc/ld.so.cache");

  private SharedLibraries() {}

  /**
   * Returns false only if Linux's loader would not find the library.
   *
   * @param name netlib's, such as blas
   */
  static boolean mayHave(String name) {
    String property = "dev.ludovic.netlib." + name + ".nativeLib";
    if (System.getProperty(property) != null || System.getProperty(property + "Path") != null) {
      return true;
    }
    String file = "lib" + name + ".so.3";
    // A Java from conda also looks beside its own folder.
    String folders =
        System.getProperty("java.library.path") + ":" + System.getProperty("java.home") + "/..";
    try {
      return Files.readString(LOADERS_CACHE, StandardCharsets.ISO_8859_1).contains(file)
          || Stream.of(folders.split(":", -1)).anyMatch(folder -> new File(folder, file).exists());
    } catch (IOException e) {
      return true;
    }
  }
}
