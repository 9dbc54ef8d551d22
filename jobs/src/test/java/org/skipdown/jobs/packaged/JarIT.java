package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What skipdown.jar holds. */
class JarIT {
  private static List<String> filesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  @Test
  void everyBundledClassButJnaIsRelocated() throws IOException {
    assertThat(filesIn(Sandbox.JAR))
        .filteredOn(name -> name.endsWith(".class"))
        .filteredOn(name -> !name.startsWith("org/skipdown/") && !name.startsWith("com/sun/jna/"))
        .isEmpty();
  }

  @Test
  void nothingInItIsAlsoInSpark() throws IOException {
    Set<String> ours = new HashSet<>(filesIn(Sandbox.JAR));
    // Only build tools read these.
    ours.removeIf(name -> name.matches("META-INF/(MANIFEST.MF|maven/.*)"));
    assertThat(Sandbox.sparkJars()).isNotEmpty();
    for (Path jar : Sandbox.sparkJars()) {
      assertThat(filesIn(jar)).as("%s", jar).filteredOn(ours::contains).isEmpty();
    }
  }

  @Test
  void everyBundledLibraryIsCredited() throws IOException {
    String notice =
        Files.readString(
            Sandbox.PROJECT.resolve("jobs/src/main/resources/META-INF/THIRD-PARTY.md"));
    List<String> files = filesIn(Sandbox.JAR);
    assertThat(files)
        .contains("META-INF/THIRD-PARTY.md")
        .anyMatch(name -> name.matches("META-INF/third-party/commons-rng-core.*/NOTICE.*"));
    assertThat(files)
        .filteredOn(name -> name.startsWith("META-INF/maven/"))
        .map(name -> name.split("/", -1)[2])
        .filteredOn(group -> !group.equals("org.skipdown"))
        .isNotEmpty()
        .allSatisfy(group -> assertThat(notice).contains("`" + group + "`"));
  }
}
