package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;

/** Runs the command line on the made-up cohorts among the tests' resources. */
record FieldDesigns(Lab lab) {
  static final Path INPUTS =
      Path.of(System.getProperty("skipdown.home"), "jobs/src/test/resources/field/designs");

  Lab.Run run(String source, String... options) {
    List<String> arguments =
        lab.arguments(source, "out", ArrayUtils.addAll(options, "--no-subjects"));
    arguments.set(1, INPUTS + "/" + source);
    return Lab.run(arguments);
  }

  /** Returns a column of numbers, by the pair in the first two. */
  Map<String, Double> estimates(String file) throws IOException {
    return lab.lines("out/" + file).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .collect(
            Collectors.toMap(
                cells -> cells[0] + "-" + cells[1], cells -> Double.valueOf(cells[2])));
  }
}
