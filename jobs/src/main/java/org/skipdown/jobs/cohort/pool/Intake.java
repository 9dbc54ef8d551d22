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
import org.skipdown.internal.people.ScanName;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Origin;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Platform;
import org.skipdown.option.Settings;

/**
 * A cohort's pool, with the files behind its scans.
 *
 * @param warnings those of reading each usable scan, by its label
 * @param refusals why each other scan cannot be used, by its folder
 */
public record Intake(
    Pool pool,
    ScanStore store,
    Map<ScanName, ScanStore.Item> items,
    Map<String, List<Warning>> warnings,
    Map<String, String> refusals) {

  /** What a result's provenance gives as its engine. The cohort's own provenance says more. */
  private static final String ENGINE = "the tasks of a cohort";

  /** Surveys a cohort's scans, given by folder, and pools those that can be used. */
  public static Intake of(
      Map<String, SubjectAnalysis> byFolder, Families families, ScanStore store, Engine engine)
      throws IOException {
    Map<String, ScanStore.Item> items = new LinkedHashMap<>();
    byFolder.forEach((folder, work) -> items.put(folder, ScanStore.Item.of(work)));
    if (!items.isEmpty()) {
      store.keepOnly(items.values());
    }
    return pooled(items, families, store, engine);
  }

  private static Intake pooled(
      Map<String, ScanStore.Item> byFolder, Families families, ScanStore store, Engine engine)
      throws IOException {
    Iterator<Survey> surveys = store.survey(List.copyOf(byFolder.values()), engine).iterator();
    Map<ScanName, ScanStore.Item> items = new HashMap<>();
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
        (folder, item) -> {
          Survey survey = surveys.next();
          SubjectAnalysis work = item.work();
          if (!survey.refusal().isEmpty()) {
            refusals.put(folder, survey.refusal());
            return;
          }
          ScanName name = work.scan().name();
          List<String> nodes = nodeLists.computeIfAbsent(survey.nodes(), all -> survey.names());
          items.put(name, item);
          warnings.put(name.label(), survey.warnings());
          usable.put(
              work.scan(),
              new PooledScan(
                  name,
                  nodes,
                  survey.unnamedWidth(),
                  work.runKeys(survey.unusedFiles()),
                  survey.rows(),
                  survey.effectiveSize(),
                  store.source(item, nodes, survey)));
        });
    return new Intake(
        Pool.of(List.copyOf(usable.values()), families, new FlagTerms()),
        store,
        items,
        warnings,
        refusals);
  }

  /**
   * Returns the intake of these scans' sessions, where some columns change between the runs of one.
   * A session that cannot be used is left out, with a warning.
   */
  public Intake bySession(List<String> columns, Engine engine) throws IOException {
    Map<String, ScanStore.Item> sessions = new TreeMap<>();
    for (ScanStore.Item item : items.values()) {
      item.work()
          .scan()
          .sessions(columns)
          .forEach(part -> sessions.put(part.label(), item.session(part)));
    }
    if (sessions.size() == items.size()) {
      return this;
    }
    Intake split = pooled(sessions, pool.families(), store, engine);
    List<Warning> said = new ArrayList<>(split.pool.warnings());
    split.refusals.forEach((label, why) -> said.add(new Warning("not-pooled", label + ": " + why)));
    return new Intake(
        new Pool(split.pool.scans(), split.pool.regions(), pool.families(), said),
        store,
        split.items,
        split.warnings,
        split.refusals);
  }

  private ScanStore.Item item(PooledScan scan) {
    return Objects.requireNonNull(items.get(scan.name()));
  }

  public List<Scan> scans() {
    return items.values().stream().map(item -> item.work().scan()).toList();
  }

  /** Returns what the atlas and the labels say of a scan's regions. */
  public Map<String, Region> regions(PooledScan scan) {
    return store.regions(item(scan));
  }

  /** Returns what a fingerprint needs of a person's scans. */
  public List<String> fingerprints(Person person) {
    return person.scans().stream().map(each -> item(each).key()).toList();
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
    return Origin.ofMany(regions(scan), List.of(), fields, files);
  }

  /** Returns the provenance of work on some scans that ends now. */
  public static Json.Fields provenance(
      Instant started, String source, String fingerprint, String summary) {
    return Platform.provenance(ENGINE, started)
        .put("input", Inference.input(source, fingerprint, summary));
  }
}
