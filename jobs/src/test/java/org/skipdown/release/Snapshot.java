package org.skipdown.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.cohort.Lab;

/**
 * The text of all that an output folder holds at one moment, except its reports.
 *
 * @param folders by path within the output folder, which is itself "", and then by file name
 */
record Snapshot(Path home, Map<String, Map<String, String>> folders) {
  private static final List<String> DOCUMENTS = List.of("result.json", "cohort.json", "study.json");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern CELL_END = Pattern.compile(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)");
  private static final Pattern GRAPH_ITEM =
      Pattern.compile("<((?:node|edge) [^>]*)>|<data key=\"([^\"]*)\">([^<]*)<");

  // Another processor or BLAS may turn the last of four digits, or of four decimals.
  private static final double RELATIVE = 1e-3;
  private static final double ABSOLUTE = 2e-4;

  static Snapshot of(Lab lab, String out) throws IOException {
    Path root = lab.home().resolve(out);
    Map<String, Map<String, String>> folders = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = file.getFileName().toString();
        if (!name.matches("report.*\\.(html|js)|titles\\.js")) {
          folders
              .computeIfAbsent(root.relativize(file.getParent()).toString(), f -> new TreeMap<>())
              .put(name, new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        }
      }
    }
    return new Snapshot(lab.home(), folders);
  }

  Map<String, String> files(String folder) {
    return folders.getOrDefault(folder, Map.of());
  }

  /** Returns the folders of outcomes, which are all but the hidden ones. */
  List<String> results() {
    return folders.keySet().stream().filter(folder -> !folder.startsWith(".")).toList();
  }

  /** Returns the folders that {@code report} can draw, each before those within it. */
  List<String> drawable() {
    return results().stream()
        .filter(folder -> DOCUMENTS.stream().anyMatch(files(folder)::containsKey))
        .toList();
  }

  JsonNode document(String folder) throws IOException {
    String name = DOCUMENTS.stream().filter(files(folder)::containsKey).findFirst().orElseThrow();
    return new ObjectMapper().readTree(files(folder).get(name));
  }

  /**
   * Lists what a folder says here and does not say in another snapshot. The other may have further
   * files, fields and columns, and another provenance.
   */
  List<String> lostIn(Snapshot other, String folder) throws IOException {
    Map<String, String> kept = other.values(folder);
    List<String> lost = new ArrayList<>();
    values(folder)
        .forEach(
            (place, value) -> {
              if (!agree(value, kept.get(place))) {
                lost.add(place + ": " + value + " became " + kept.get(place));
              }
            });
    return lost;
  }

  private static boolean agree(String value, @Nullable String other) {
    if (other == null || !NUMBER.matcher(value).matches() || !NUMBER.matcher(other).matches()) {
      return value.equals(other);
    }
    double number = Double.parseDouble(value);
    return Math.abs(number - Double.parseDouble(other)) <= ABSOLUTE + RELATIVE * Math.abs(number);
  }

  private Map<String, String> values(String folder) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    for (Map.Entry<String, String> file : files(folder).entrySet()) {
      String name = file.getKey();
      String text = file.getValue().replace(home.toString(), Release.WRITTEN_IN);
      if (name.endsWith(".csv")) {
        addCells(name, text.lines().toList(), values);
      } else if (name.endsWith(".graphml")) {
        addGraph(name, text, values);
      } else if (name.endsWith(".json") && !name.startsWith(".")) {
        ObjectNode document = (ObjectNode) new ObjectMapper().readTree(text);
        addFields(name, document.without("provenance"), values);
      }
    }
    return values;
  }

  private static void addCells(String name, List<String> rows, Map<String, String> values) {
    values.put(name, rows.size() + " rows");
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = CELL_END.split(rows.get(row), -1);
      for (int column = 0; column < cells.length; column++) {
        values.put(name + " row " + row + " column " + column, cells[column]);
      }
    }
  }

  private static void addGraph(String name, String text, Map<String, String> values) {
    String owner = name;
    for (var item : GRAPH_ITEM.matcher(text).results().toList()) {
      if (item.group(1) != null) {
        owner = name + " " + item.group(1).replaceFirst("/$", "");
        values.put(owner, "present");
      } else {
        values.put(owner + " " + item.group(2), item.group(3));
      }
    }
  }

  private static void addFields(String path, JsonNode node, Map<String, String> values) {
    if (node.isObject()) {
      node.fieldNames()
          .forEachRemaining(name -> addFields(path + "." + name, node.get(name), values));
    } else if (node.isArray()) {
      values.put(path, node.size() + " items");
      for (int i = 0; i < node.size(); i++) {
        addFields(path + "[" + i + "]", node.get(i), values);
      }
    } else {
      values.put(path, node.toString());
    }
  }
}
