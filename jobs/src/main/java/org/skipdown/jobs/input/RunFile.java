package org.skipdown.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.skipdown.jobs.storage.Location;

/** A file that holds one or more of a subject's runs, and how to read it. */
public record RunFile(Location file, ReadOptions reading) implements Serializable {

  /**
   * Gives each file its own samples, confounds and masks. {@code {run}} is its BIDS label, or else
   * its position from 1. Any other entity of its path, such as {@code {ses}}, is replaced too.
   */
  public static List<RunFile> of(List<Location> files, ReadOptions reading) {
    List<RunFile> runs = new ArrayList<>();
    for (Location file : files) {
      ReadOptions own = files.size() == 1 ? reading : reading.forRun(runs.size(), files.size());
      own = own.forMatrix(runs.size(), files.size());
      Map<String, String> labels = BidsName.entities(file.toString());
      labels.put(
          "run",
          BidsName.entities(file.name()).getOrDefault("run", String.valueOf(runs.size() + 1)));
      for (Map.Entry<String, String> label : labels.entrySet()) {
        own = own.with(label.getKey(), label.getValue());
      }
      runs.add(new RunFile(file, own));
    }
    return runs;
  }

  /** Returns every file that bears on what is read, the data first. */
  public List<Location> files() {
    return Stream.concat(Stream.of(file), reading.sideFiles(file).stream()).toList();
  }
}
