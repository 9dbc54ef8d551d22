package org.skipdown.jobs.cohort.pool;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.population.Influence;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.FolderNames;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStore;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/**
 * The stored network of one group's population.
 *
 * @param group its part of the pool
 */
public record PopulationJob(Intake intake, Pool group, Request request)
    implements ReusableAnalysis {

  /**
   * The levels where the user gives none. Level 0 fills up as a cohort grows, so these carry the
   * meaning.
   */
  public static final List<Double> LEVELS = List.of(0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4);

  /** Brings the groups' populations up to date, and returns each one's outcome. */
  public static Map<String, Outcome> update(
      Set<String> groups, Intake intake, Request asked, Workspace workspace, Engine engine)
      throws IOException {
    Request request = new Request(PopulationEvidence.relevant(asked.settings()), asked.reading());
    Map<String, Outcome> outcomes = new HashMap<>();
    Map<String, PopulationJob> works = new TreeMap<>();
    for (String group : groups) {
      Pool own = intake.pool().ofGroup(group);
      PoolSize.shortfall(own)
          .ifPresentOrElse(
              why -> outcomes.put(group, new Outcome.Skipped(why)),
              () ->
                  works.put(
                      FolderNames.among(group, groups), new PopulationJob(intake, own, request)));
    }
    Map<String, Outcome> built =
        new ResultStore(workspace, CohortFolder.POPULATIONS).updateInTurn(works, engine, true);
    groups.forEach(
        group ->
            outcomes.computeIfAbsent(group, unused -> built.get(FolderNames.among(group, groups))));
    return outcomes;
  }

  @Override
  public Scope scope() {
    return Scope.ofPopulation(group.scans().get(0).name().group());
  }

  @Override
  public String fingerprint() {
    Json.Fields people = Json.object();
    group.people().forEach(person -> people.put(person.name(), intake.fingerprints(person)));
    return intake.fingerprint(
        Json.object().put("population", people), group.warnings(), request.settings());
  }

  @Override
  public Inference run(Engine engine) {
    Instant started = Instant.now();
    Settings asked = request.settings();
    int regions = group.regions().size();

    Settings settings =
        asked.withPairs(true).withMatrices(asked.matrices() || regions <= Inference.SMALL);
    PopulationEvidence evidence = PopulationEvidence.of(group, settings, engine, new FlagTerms());
    List<Person> people = group.members().people();
    List<List<Object>> rows = new ArrayList<>();
    List<Json.Fields> members = new ArrayList<>();
    for (Person person : people) {
      Influence own = evidence.influences().get(rows.size());
      int runs = person.scans().stream().mapToInt(each -> each.keys().size()).sum();
      rows.add(
          List.of(
              person.name(),
              runs,
              person.rows() == 0 ? "" : person.rows(),
              person.rows() == 0 ? "" : Math.round(person.effectiveSize()),
              own.share(),
              own.resemblance()));
      members.add(
          Json.object()
              .put("person", person.name())
              .put("scans", runs)
              .put("rows", person.rows() == 0 ? null : person.rows())
              .put("influence", own.share())
              .put("resemblance", own.resemblance()));
    }
    List<String> header =
        List.of("person", "scans", "rows", "effective_rows", "influence", "resemblance");
    boolean counted = people.stream().allMatch(person -> person.rows() > 0);
    Json.Fields about =
        Json.object()
            .put("people", people.size())
            .put("families", group.members().families().size())
            .put("scans", group.scans().size())
            .put("rows", counted ? people.stream().mapToLong(Person::rows).sum() : null)
            .put(
                "effectiveRows",
                counted
                    ? group.scans().stream().mapToDouble(PooledScan::effectiveSize).sum()
                    : null)
            .put("degreesOfFreedom", evidence.freedom())
            .put("members", members);
    String source = "the population of " + people.size() + " people";
    String pooled =
        Words.format(
            "Pooled %s of %d regions.", Words.count(group.scans().size(), "scan"), regions);
    Result result = Analysis.of(evidence, settings, engine, new FlagTerms()).result();
    return Inference.of(
            request,
            intake.origin(
                group.scans().get(0),
                Json.object().put("population", about),
                Map.of(ResultFiles.PEOPLE, Csv.of(header, rows))),
            result,
            Intake.provenance(started, source, fingerprint(), pooled))
        .saying(PopulationSentences.of(result, group.members().families().size()));
  }
}
