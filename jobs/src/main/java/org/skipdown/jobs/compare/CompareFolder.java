package org.skipdown.jobs.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.report.Redraw;
import org.skipdown.jobs.storage.Location;

/**
 * The output folder of a comparison. Its compare.json lists the results of the last run, and is
 * written last.
 */
record CompareFolder(Location out) {
  private static final int FORMAT = 1;

  /** Refuses, before any work, a folder that cannot take the results without loss. */
  void check(List<RunFile> inputs) {
    Publication.checkWritable(out);
    for (Location input : inputs.stream().flatMap(run -> run.files().stream()).toList()) {
      if (input.equals(out.resolve(Redraw.COMPARISON))
          || (!input.parent().equals(out) && CohortFolder.owns(out, input))) {
        throw Words.refusal("The results could overwrite %s. Choose another --out.", input);
      }
    }
    try {
      if (out.resolve(CohortFolder.COHORT).exists()) {
        throw Words.refusal(
            "%s holds a cohort's results, whose folders have the same names. Choose another --out.",
            out);
      }
    } catch (IOException e) {
      throw Publication.cannotWrite(out, e);
    }
  }

  /** Takes the results by their folders, and says what else the folder holds. */
  List<String> publish(Map<String, Inference> results, Json.Fields provenance) {
    List<String> lines = new ArrayList<>();
    try {
      for (Map.Entry<String, Inference> result : results.entrySet()) {
        Location folder = out.resolve(result.getKey());
        EarlierMethod.keep(folder, ResultFiles.RESULT, ResultFiles.NAMES)
            .ifPresent(
                kept ->
                    lines.add(
                        "The method has changed. The result that was here is kept in "
                            + kept
                            + "."));
        ResultFiles.of(result.getValue()).publishTo(folder);
      }
      Json.Fields index =
          Json.object()
              .put("format", FORMAT)
              .put("results", List.copyOf(results.keySet()))
              .put("provenance", provenance);
      new Publication().add(Redraw.COMPARISON, Json.of(index)).publishTo(out);
      List<String> others = new ArrayList<>();
      for (String kind : List.of(CohortFolder.DIFFERENCES, CohortFolder.GROUPS)) {
        out.resolve(kind).list().stream()
            .map(each -> kind + "/" + each.name())
            .filter(path -> !results.containsKey(path))
            .forEach(others::add);
      }
      if (!others.isEmpty()) {
        lines.add("Left as they were by earlier runs: " + Words.list(others) + ".");
      }
    } catch (IOException e) {
      throw Publication.cannotWrite(out, e);
    }
    return lines;
  }
}
