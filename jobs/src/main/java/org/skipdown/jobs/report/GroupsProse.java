package org.skipdown.jobs.report;

import org.skipdown.internal.batch.Batches;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Account;

/** Says, from a stored result, how groups of rows were compared. */
final class GroupsProse {
  private GroupsProse() {}

  static Prose of(Document result, Account account) {
    Document design = result.get("differences");
    Prose prose =
        new Prose()
            .say(
                "We compared the correlation matrices of %s between independent groups with %s, under %s, and tested %s (%s).",
                Prose.plural(result.count("d"), "variable"),
                Prose.version(result),
                EvidenceProse.model(account),
                design.get("tested").text(),
                design.get("summary").text())
            .say("%s", design.get("meaning").text());
    design.get("groups").items().forEach(group -> prose.say("%s", errors(group)));
    prose
        .say(
            "Statistics were Welch's t of the batches' pseudo-values, with Satterthwaite's degrees of freedom, and the batches were the units that were rearranged.")
        .sayIf(
            design.flag("ofAll"),
            "Each pair was tested by the largest of its comparisons' statistics.");
    OverviewProse.of(result).ifPresent(overview -> overview.addMethods(prose, "batch"));
    return prose.say("A pair is an edge of the network of differences if its effect is not zero.");
  }

  private static String errors(Document group) {
    String batches =
        switch (group.get("origin").choice(Batches.Origin.values())) {
          case ROWS -> "random batches of its observations";
          case SERIES -> "consecutive stretches of its time series";
          case SAMPLER ->
              "random batches of its observations, each in a table of its own that a Gibbs sampler had completed, with Rubin's variance between those tables added";
          case MATRIX ->
              "batches of normal rows drawn to have exactly its matrix, which assumes independent normal samples";
        };
    return Words.format(
        "Standard errors for %s came from the jackknife over %d %s%s.",
        Words.quote(group.get("label").text()),
        group.count("batches"),
        batches,
        group.count("shrunk") == 0
            ? ""
            : ", after "
                + Prose.plural(group.count("shrunk"), "observation")
                + " of unusual size had been scaled down");
  }
}
