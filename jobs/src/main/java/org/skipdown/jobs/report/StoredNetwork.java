package org.skipdown.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.simulation.Pilot;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Account;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.LevelScale;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.result.Basis;
import org.skipdown.result.PairFinding;

/**
 * What a finished result says of its network, its rows and its questions.
 *
 * @param size the rows, or the people
 * @param worth the effective rows over all rows
 * @param warnings their codes
 */
public record StoredNetwork(
    Pilot pilot,
    Basis.Source source,
    int size,
    ModelKind model,
    Rows rows,
    double worth,
    Set<String> warnings,
    double alpha,
    List<Double> levels,
    List<String> invariants) {
  /**
   * Takes the folder of a table's or a population's result, or that of a cohort with one
   * population.
   */
  public static StoredNetwork read(Location folder) {
    try {
      return of(only(folder));
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + folder + ": " + e.getMessage() + ".", e);
    }
  }

  private static Location only(Location folder) throws IOException {
    if (folder.resolve(InferReport.RESULT).exists()) {
      return folder;
    }
    List<Location> found = new ArrayList<>();
    for (String kind : List.of("populations", "groups")) {
      found.addAll(folder.resolve(kind).isDirectory() ? folder.resolve(kind).list() : List.of());
      if (!found.isEmpty()) {
        break;
      }
    }
    if (found.size() != 1) {
      throw Words.refusal(
          "%s holds no %s. Give the folder of one table's or one population's result%s.",
          folder,
          InferReport.RESULT,
          found.isEmpty()
              ? ""
              : ": " + Words.list(found.stream().map(Location::toString).sorted().toList()));
    }
    return found.get(0);
  }

  private static StoredNetwork of(Location folder) throws IOException {
    Document result = Sources.json(folder.resolve(InferReport.RESULT));
    Account account = StoredAccount.of(result);
    if (account.basis().source().isOfDifferences()) {
      throw Words.refusal(
          "%s holds differences, which are no network of their own. Give the folder of a table's or a population's result.",
          folder);
    }
    Document settings = StoredAccount.settings(result);
    boolean partial =
        result.get("levelScale").choice(LevelScale.values()) == LevelScale.PARTIAL_CORRELATION;
    return new StoredNetwork(
        pilot(folder, result, account.alpha()),
        account.basis().source(),
        (int) result.count("n"),
        account.model(),
        result.get("rows").get("treatedAs").choice(Rows.values()),
        result.get("rows").get("effectiveSize").number() / result.count("n"),
        result.get("warnings").items().stream()
            .map(each -> each.get("code").text())
            .collect(Collectors.toSet()),
        account.alpha(),
        settings.get("levels").items().stream()
            .map(Document::number)
            .filter(unused -> partial)
            .toList(),
        result.get("bounds").items().stream()
            .map(bound -> bound.get("invariant").text())
            .distinct()
            .toList());
  }

  private static Pilot pilot(Location folder, Document result, double alpha) throws IOException {
    List<String> nodes =
        result.get("nodes").items().stream().map(node -> node.get("name").text()).toList();
    if (result.flag("pairsBothEnds")) {
      double freedom =
          result.has("population") ? result.get("population").get("degreesOfFreedom").number() : 0;
      return Pilot.of(
          nodes.size(), pairs(folder.resolve("pairs.csv"), nodes.size()), alpha, freedom);
    }
    Map<Edge, Double> edges = new HashMap<>();
    for (Document edge : result.get("edges").items()) {
      int from = nodes.indexOf(edge.get("from").text());
      int to = nodes.indexOf(edge.get("to").text());
      if (Math.min(from, to) < 0 || from == to) {
        throw edge.unexpected();
      }
      if (edge.flag("certified")) {
        edges.put(
            new Edge(Math.min(from, to), Math.max(from, to)),
            edge.get("partialCorrelation").number());
      }
    }
    return Pilot.ofEdges(nodes.size(), edges);
  }

  /** The pairs stand in the order of their nodes. */
  private static List<PairFinding> pairs(Location file, int nodes) throws IOException {
    List<List<String>> rows = Sources.csv(file);
    List<String> header = List.of("from", "to", "estimate", "lower", "upper", "p_value", "q_value");
    if (rows.size() != 1 + EdgeIndex.count(nodes)
        || Collections.indexOfSubList(rows.get(0), header) != 0) {
      throw Document.damaged(file.toString(), "it lacks some pairs or columns");
    }
    List<PairFinding> pairs = new ArrayList<>();
    for (int from = 0; from < nodes; from++) {
      String name = rows.get(Math.min(pairs.size() + 1, rows.size() - 1)).get(0);
      for (int to = from + 1; to < nodes; to++) {
        List<String> row = rows.get(pairs.size() + 1);
        double[] own = Vectors.of(5, i -> NumberUtils.toDouble(row.get(2 + i), Double.NaN));
        if (!row.get(0).equals(name)
            || !(-1 <= own[1] && own[1] <= own[0] && own[0] <= own[2] && own[2] <= 1)) {
          throw Document.damaged(
              file.toString(), "line " + (pairs.size() + 2) + " is not as it was written");
        }
        pairs.add(new PairFinding(new Edge(from, to), own[0], own[1], own[2], own[3], own[4]));
      }
    }
    return pairs;
  }
}
