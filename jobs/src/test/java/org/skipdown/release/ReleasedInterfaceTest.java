package org.skipdown.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skipdown.jobs.cohort.Lab;

/** A program written against a release keeps working. */
class ReleasedInterfaceTest {
  @ParameterizedTest
  @MethodSource("org.skipdown.release.Release#all")
  void everyReleasedSignatureFlagAndParamRemains(Release release) throws IOException {
    List<String> missing = new ArrayList<>(release.lines("signatures.txt"));
    assertThat(missing).hasSizeGreaterThan(500);
    missing.removeAll(Signatures.all());
    assertThat(missing).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("org.skipdown.release.Release#folders")
  void everyReleasedFileFieldAndColumnIsStillWritten(
      Release release, String folder, @TempDir Path home) throws IOException {
    Lab lab = release.copyTo(home);
    if (release.equals(Release.FIRST)) {
      // It also averaged scans that are not time-locked, which was wrong. Each group gets two that
      // are.
      for (String copy : List.of("ab", "cd")) {
        List<String> lines = new ArrayList<>(lab.lines("inputs/" + copy.charAt(0) + ".csv"));
        Collections.swap(lines, 1, 2);
        lab.write("inputs/" + copy.charAt(1) + ".csv", lines.toArray(String[]::new));
      }
    }
    release.commands(folder).forEach(command -> Release.run(lab, command, "today"));
    Set<String> missing = fields(home.resolve(folder));
    assertThat(missing).hasSizeGreaterThan(80);
    missing.removeAll(fields(home.resolve("today")));
    assertThat(missing).isEmpty();
    assertThat(home.resolve("today/report.html")).isNotEmptyFile();
  }

  /** Lists each file, each column with its position, and each field of JSON with its type. */
  private static Set<String> fields(Path folder) throws IOException {
    Set<String> fields = new TreeSet<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString();
        if (name.startsWith(".") || name.contains("/.") || name.startsWith("outcomes/")) {
          continue;
        }
        fields.add(name);
        if (name.endsWith(".json")) {
          addFields(name, new ObjectMapper().readTree(file.toFile()), fields);
        } else if (name.endsWith(".csv")) {
          String[] header = Files.readAllLines(file).get(0).split(",", -1);
          IntStream.range(0, header.length)
              .forEach(j -> fields.add(name + " " + j + " " + header[j]));
        } else if (name.endsWith(".graphml")) {
          Files.readAllLines(file).stream()
              .filter(line -> line.contains("<key"))
              .forEach(key -> fields.add(name + key));
        }
      }
    }
    return fields;
  }

  private static void addFields(String path, JsonNode node, Set<String> fields) {
    fields.add(path);
    if (!node.isNull()) {
      fields.add(path + " is " + node.getNodeType());
    }
    node.fieldNames()
        .forEachRemaining(name -> addFields(path + "." + name, node.get(name), fields));
    // What a short scan shows may change with the method. The lone result has all of these.
    if (node.isArray()
        && (path.startsWith("result.json") || !path.matches(".*(warnings|witness|structure)"))) {
      node.forEach(item -> addFields(path + "[]", item, fields));
    }
  }
}
