package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.data.Warning;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Range;
import org.skipdown.internal.groups.InvariantAtLevel;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.storage.Location;
import org.skipdown.result.Bound;
import org.skipdown.result.Result;

/**
 * The small record in each result's folder: what made it, what it holds, and all that the cohort's
 * tables need of it. A rerun reads this instead of {@code result.json}.
 *
 * @param files the hash of each file of the result
 * @param unnamedWidth the number of the last column, if the columns had no names; otherwise 0
 * @param timeline a hash of where the runs and the gaps lie
 * @param curves one for each invariant, in the order of the settings
 * @param sentences what the terminal says of it
 */
public record ResultStamp(
    int format,
    String fingerprint,
    Map<String, String> files,
    int n,
    List<String> nodes,
    int unnamedWidth,
    String timeline,
    double effectiveSize,
    List<Warning> warnings,
    List<Curve> curves,
    List<String> sentences)
    implements Serializable {
  public static final String NAME = ".stamp.json";
  private static final int FORMAT = 3;

  /** An invariant's interval at each level. */
  public record Curve(String invariant, int[] lower, int[] upper) implements Serializable {}

  static ResultStamp of(Inference inference, ReusableAnalysis work, Map<String, String> hashes) {
    Result result = inference.result();

    return new ResultStamp(
        FORMAT,
        work.fingerprint(),
        hashes,
        result.n(),
        result.nodes(),
        inference.origin().unnamedWidth(),
        DigestUtils.sha256Hex(inference.origin().timeline()),
        result.rowModel().effectiveSize(),
        inference.warnings(),
        result.settings().invariants().stream().map(i -> curve(i.name(), result)).toList(),
        inference.sentences());
  }

  static Optional<ResultStamp> in(Location folder) {
    return JsonRecords.read(folder.resolve(NAME), ResultStamp.class)
        .filter(stamp -> stamp.format == FORMAT);
  }

  /** Returns whether a folder still holds the files. A report may have been redrawn since. */
  boolean isIntact(Location folder) {
    try {
      for (Map.Entry<String, String> entry : files.entrySet()) {
        Location file = folder.resolve(entry.getKey());
        boolean report = file.name().endsWith(".html");
        if (report ? file.size() == 0 : !file.sha256().equals(entry.getValue())) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns this stamp with equal lists of nodes held once, however many subjects have them. */
  ResultStamp sharing(Map<List<String>, List<String>> lists) {
    List<String> shared = lists.computeIfAbsent(nodes, Function.identity());
    return new ResultStamp(
        format,
        fingerprint,
        files,
        n,
        shared,
        unnamedWidth,
        timeline,
        effectiveSize,
        warnings,
        curves,
        sentences);
  }

  public int lower(InvariantAtLevel measure) {
    return curves.get(measure.curve()).lower()[measure.step()];
  }

  public int upper(InvariantAtLevel measure) {
    return curves.get(measure.curve()).upper()[measure.step()];
  }

  /** Returns the end that the data give, which may be infinite. */
  public double dataEnd(InvariantAtLevel measure) {
    int end =
        measure.invariant().direction() == Direction.INCREASING ? lower(measure) : upper(measure);
    return end == Range.UNBOUNDED ? Double.POSITIVE_INFINITY : end;
  }

  public List<String> warningCodes() {
    return warnings.stream().map(Warning::code).distinct().toList();
  }

  private static Curve curve(String invariant, Result result) {
    List<Bound> bounds =
        result.bounds().stream().filter(bound -> bound.invariant().equals(invariant)).toList();
    return new Curve(
        invariant,
        bounds.stream().mapToInt(Bound::lower).toArray(),
        bounds.stream().mapToInt(Bound::upper).toArray());
  }
}
