package org.skipdown.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.output.Account;
import org.skipdown.jobs.output.Json;
import org.skipdown.result.NullLaw;

/**
 * A result.json made small enough to mail, without loss. An edge is an array that names its nodes
 * by position, a set of edges is a bit for each edge, and hypotheses with equal p-values form one
 * run. The script infer/result.js unpacks it.
 */
final class PackedResult {
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Map<Long, Integer> edges = new HashMap<>();

  private PackedResult() {}

  static Json.Fields of(Document result) {
    return new PackedResult().pack(result);
  }

  private Json.Fields pack(Document result) {
    Account account = StoredAccount.of(result);
    for (Document node : result.get("nodes").items()) {
      nodes.put(node.get("name").text(), nodes.size());
    }
    List<List<@Nullable Object>> edgeRows = new ArrayList<>();
    for (Document edge : result.get("edges").items()) {
      edges.put(key(edge.get("from"), edge.get("to")), edgeRows.size());
      edgeRows.add(
          Arrays.asList(
              node(edge.get("from")),
              node(edge.get("to")),
              edge.get("partialCorrelation").number(),
              edge.get("z").number(),
              edge.get("pAdjusted").number(),
              edge.get("certified").value()));
    }
    List<Json.Fields> bounds = new ArrayList<>();
    for (Document bound : result.get("bounds").items()) {
      String sentence = Account.bound(bound.get("invariant").text(), bound.textOrNull("claim"));
      bounds.add(
          finding(bound)
              .putAll(bound.pick("invariant", "lower", "upper", "dataEnd", "range", "claim"))
              .putAll(bound.pick("procedure"))
              .put("sentence", sentence)
              .putAll(bound.pickAny("bothEnds", "estimate"))
              .put("hypotheses", runs(bound.get("hypotheses").items())));
    }
    List<Json.Fields> tests = new ArrayList<>();
    for (Document test : result.get("tests").items()) {
      String claim = test.get("alternative").text();
      String sentence = Account.test(claim, test.flag("rejected"), test.textOrNull("denial"));
      tests.add(
          finding(test)
              .putAll(test.pick("property", "rejected", "pValue"))
              .put("sentence", sentence)
              .putAll(test.pickAny("bothEnds", "denial")));
    }
    List<Json.Fields> decisions = new ArrayList<>();
    for (Document level : result.itemsOf("levels")) {
      decisions.add(
          level
              .pick("level", "bothEnds", "absentCount", "absentBits", "degrees")
              .put("whyOneEnd", whyOneEnd(level, account))
              .put("present", bits(level.get("present"))));
    }
    return result
        .pick("n", "d", "alpha", "nodes", "provenance")
        .put("warnings", warnings(result, account))
        .putAll(result.pickAny("population", "differences", "strengths"))
        .putAll(words(account))
        .put("ranked", account.basis().nullLaw().isRanked())
        .put("bounds", bounds)
        .put("tests", tests)
        .put("decisions", decisions)
        .put("edges", edgeRows);
  }

  /** Returns the words that captions are made of. */
  static Json.Fields words(Account account) {
    return Json.object()
        .put("strengthName", account.basis().edgeMeasure())
        .put("levelName", account.basis().levelMeasure())
        .put("confidence", account.confidence())
        .put("doubtful", account.isDoubtful())
        .put("assurance", account.assurance());
  }

  private static List<Json.Fields> warnings(Document result, Account account) {
    List<Json.Fields> warnings = new ArrayList<>();
    if (account.basis().nullLaw() == NullLaw.PERMUTATIONS) {
      String message =
          "Release 0.1.0 wrote this. " + Account.UNSOUND_DIFFERENCES + " Run the contrast again.";
      warnings.add(Json.object().put("code", "earlier-differences").put("message", message));
    }
    result.get("warnings").items().forEach(each -> warnings.add(each.pick("code", "message")));
    return warnings;
  }

  private static String whyOneEnd(Document level, Account account) {
    double at = level.get("level").number();
    String here =
        at == 0
            ? String.join(" ", Account.LEVEL_ZERO)
            : account.sizeNeeded(new TreeMap<>(Map.of(at, level.count("sizeNeeded"))));
    return account.alwaysOneEnd().orElse(here);
  }

  private Json.Fields finding(Document finding) {
    return finding
        .pick("level", "exact")
        .put("witness", bits(finding.get("witness")))
        .put("structure", bits(finding.get("structure")));
  }

  private String bits(Document pairs) {
    BitSet bits = new BitSet();
    for (Document pair : pairs.items()) {
      List<Document> ends = pair.items();
      Integer edge = ends.size() == 2 ? edges.get(key(ends.get(0), ends.get(1))) : null;
      if (edge == null) {
        throw pair.unexpected();
      }
      bits.set(edge);
    }
    return Base64.getEncoder().encodeToString(bits.toByteArray());
  }

  /** Returns [first k, last k, p] for each run of nulls, such as "components >= k". */
  private static List<List<Number>> runs(List<Document> hypotheses) {
    List<List<Number>> runs = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < hypotheses.size(); i++) {
      double p = hypotheses.get(i).get("pValue").number();
      if (i + 1 == hypotheses.size() || hypotheses.get(i + 1).get("pValue").number() != p) {
        runs.add(List.of(value(hypotheses.get(first)), value(hypotheses.get(i)), p));
        first = i + 1;
      }
    }
    return runs;
  }

  private static int value(Document hypothesis) {
    String statement = hypothesis.get("null").text();
    try {
      return Integer.parseInt(statement.substring(statement.lastIndexOf(' ') + 1));
    } catch (NumberFormatException e) {
      throw hypothesis.unexpected();
    }
  }

  private long key(Document from, Document to) {
    int first = node(from);
    int second = node(to);
    return (long) Math.min(first, second) * nodes.size() + Math.max(first, second);
  }

  private int node(Document name) {
    Integer node = nodes.get(name.text());
    if (node == null) {
      throw name.unexpected();
    }
    return node;
  }
}
