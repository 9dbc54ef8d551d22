package org.skipdown.jobs.cohort.pool;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.people.ScanName;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Origin;
import org.skipdown.jobs.infer.PairMemory;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Platform;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;

/**
 * A cohort's pool, with the files behind its scans.
 *
 * @param warnings those of reading each usable scan, by its label
 * @param refusals why each other scan cannot be used, by its folder
 */
public record Intake(
    Pool pool,
    Map<ScanName, SubjectAnalysis> works,
    Map<String, List<Warning>> warnings,
    Map<String, String> refusals) {

  /** What a result's provenance gives as its engine. The cohort's own provenance says more. */
  private static final String ENGINE = "the tasks of a cohort";

  /**
   * Surveys some scans, given by folder, and pools those that can be used.
   *
   * @param memo the file that remembers the surveys
   */
  public static Intake of(
      Map<String, SubjectAnalysis> byFolder, Families families, Location memo, Engine engine)
      throws IOException {
    Iterator<Survey.Taken> surveys =
        Survey.of(List.copyOf(byFolder.values()), memo, engine).iterator();
    Map<ScanName, SubjectAnalysis> works = new HashMap<>();
    Map<String, List<Warning>> warnings = new LinkedHashMap<>();
    Map<String, String> refusals = new LinkedHashMap<>();
    Map<String, List<String>> nodeLists = new HashMap<>();
    // By subject and group, so that the manifest's order does not matter.
    Map<Scan, PooledScan> usable =
        new TreeMap<>(
            Comparator.comparing(Scan::subject)
                .thenComparing(Scan::group)
                .thenComparing(Scan::session));
    byFolder.forEach(
        (folder, work) -> {
          Survey.Taken taken = surveys.next();
          Survey survey = taken.survey();
          if (!survey.refusal().isEmpty()) {
            refusals.put(folder, survey.refusal());
            return;
          }
          ScanName name = work.scan().name();
          ScanMatrix held = taken.matrix();
          works.put(name, work);
          warnings.put(name.label(), survey.warnings());
          usable.put(
              work.scan(),
              new PooledScan(
                  name,
                  nodeLists.computeIfAbsent(
                      survey.nodes(), all -> List.of(all.split(Survey.BETWEEN, -1))),
                  survey.unnamedWidth(),
                  work.runKeys(survey.unusedFiles()),
                  survey.rows(),
                  survey.effectiveSize(),
                  held == null
                      ? () -> ScanMatrix.of(work.read().observations(), work.request().settings())
                      : () -> held));
        });
    return new Intake(
        Pool.of(List.copyOf(usable.values()), families, new FlagTerms()),
        works,
        warnings,
        refusals);
  }

  /**
   * Returns the intake of these scans' sessions, where some columns change between the runs of one.
   * A session that cannot be used is left out, with a warning.
   */
  public Intake bySession(List<String> columns, Location memo, Engine engine) throws IOException {
    Map<String, SubjectAnalysis> sessions = new TreeMap<>();
    works
        .values()
        .forEach(
            work ->
                work.scan()
                    .sessions(columns)
                    .forEach(part -> sessions.put(part.label(), work.of(part))));
    if (sessions.size() == works.size()) {
      return this;
    }
    Intake split = of(sessions, pool.families(), memo, engine);
    List<Warning> said = new ArrayList<>(split.pool.warnings());
    split.refusals.forEach((label, why) -> said.add(new Warning("not-pooled", label + ": " + why)));
    return new Intake(
        new Pool(split.pool.scans(), split.pool.regions(), pool.families(), said),
        split.works,
        split.warnings,
        split.refusals);
  }

  public SubjectAnalysis work(PooledScan scan) {
    return Objects.requireNonNull(works.get(scan.name()));
  }

  /** Returns what a fingerprint needs of a person's scans. */
  public List<String> fingerprints(Person person) {
    return person.scans().stream().map(each -> work(each).dataFingerprint()).toList();
  }

  /** Returns the hash of some fields, with what else bears on any work on the pool. */
  public String fingerprint(Json.Fields fields, List<Warning> said, Settings settings) {
    return ReusableAnalysis.fingerprint(
        fields
            .put("regions", pool.regions())
            .put("families", pool.families().byPerson())
            .put("warnings", said.stream().map(Warning::message).toList())
            .put("settings", new Request(settings, ReadOptions.defaults()).changed()));
  }

  /** Returns the origin of a result, with the atlas that one of its scans has. */
  public Origin origin(PooledScan scan, Json.Fields fields, Map<String, Content> files) {
    return Origin.ofMany(work(scan).read().regions(), List.of(), fields, files);
  }

  /** Refuses regions whose pairs the heap cannot hold, given what else each pair takes. */
  public void checkMemory(double moreBytes) {
    PairMemory.check(pool.regions().size(), moreBytes);
  }

  /** Returns the provenance of work on some scans that ends now. */
  public static Json.Fields provenance(
      Instant started, String source, String fingerprint, String summary) {
    return Platform.provenance(ENGINE, started)
        .put("input", Inference.input(source, fingerprint, summary));
  }
}
