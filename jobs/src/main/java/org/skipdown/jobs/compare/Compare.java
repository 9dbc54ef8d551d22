package org.skipdown.jobs.compare;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.skipdown.data.Warning;
import org.skipdown.internal.batch.Batching;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.GroupComparison;
import org.skipdown.internal.contrast.Groups;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.contrast.ContrastFolders;
import org.skipdown.jobs.cohort.roster.FolderNames;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.differences.DifferenceOutput;
import org.skipdown.jobs.differences.InvariantOutput;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.PairMemory;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.infer.Sentences;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Platform;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/**
 * Finds each group's network and how they differ.
 *
 * @param request how to read, and what to ask of each group's own network
 */
public record Compare(
    List<RunFile> files, Request request, CompareRequest differences, Location out) {
  private static final Terms TERMS = new FlagTerms();

  /** Writes nothing until all is computed, and returns the lines for the terminal. */
  public List<String> run(Runner runner, Consumer<Warning> warnings) {
    CompareFolder folder = new CompareFolder(out);
    folder.check(files);
    Sources sources = Sources.read(files, differences.column());
    List<String> labels = List.copyOf(sources.groups().keySet());
    FolderNames.refuseCollidingGroups(labels);
    GroupData.File first = sources.get(labels.get(0)).file();
    Design design =
        Groups.design(
            differences
                .contrast(sources.column())
                .withNetworks(DifferenceOutput.networks(first.regions())),
            labels,
            request.settings(),
            TERMS);
    Set<Warning> said = new HashSet<>();
    Caller caller =
        new Caller(
            TERMS,
            warning -> {
              if (said.add(warning)) {
                warnings.accept(warning);
              }
            });
    if (files.size() == 1) {
      first.warnings().forEach(caller.warnings());
    }
    Settings shared = InvariantOutput.share(differences.networks(), design);
    checkMemory(sources.groups().values(), design, shared, runner);
    Groups reduced =
        Groups.of(
            design,
            (label, own) -> sources.get(label).batches(label, request.settings(), runner, own));
    Groups groups = differences.insists() ? reduced : reduced.orPlain();

    List<GroupComparison> comparisons = groups.comparisons(runner);

    Map<String, Inference> networks = new LinkedHashMap<>();
    for (String label : labels) {
      networks.put(
          label,
          caller.within(
              Words.quote(label),
              own ->
                  sources
                      .get(label)
                      .infer(
                          request,
                          runner,
                          warning -> {
                            if (!said.contains(warning)) {
                              own.warnings().accept(warning);
                            }
                          })));
    }
    groups.warnings().forEach(caller.warnings());

    List<String> lines = new ArrayList<>(sources.summaries());
    Map<String, Inference> results = new LinkedHashMap<>();
    List<List<GroupComparison>> asked =
        new ArrayList<>(comparisons.size() > 1 ? List.of(comparisons) : List.of());
    comparisons.forEach(each -> asked.add(List.of(each)));
    Map<String, Result> atLevels = new HashMap<>();
    Function<String, Result> network =
        label ->
            atLevels.computeIfAbsent(
                label,
                unused ->
                    caller
                        .silenced()
                        .within(
                            Words.quote(label),
                            own -> sources.get(label).network(shared, runner, own)));
    for (List<GroupComparison> own : asked) {
      ComparedGroups compared = new ComparedGroups(groups, own, request.settings().model());
      String path =
          CohortFolder.DIFFERENCES
              + "/"
              + new ContrastFolders(design, false).name(compared.sides());
      InvariantOutput shapes =
          compared
              .twoLabels()
              .map(side -> InvariantOutput.of(side, network, ""))
              .orElse(InvariantOutput.NONE);
      Inference found = analyse(compared, shapes, sources, runner);
      results.put(path, found.titled("Differences " + compared.title()));
      add(lines, "differences " + compared.title(), path, found.sentences());
    }
    networks.forEach(
        (label, found) -> {
          String path = CohortFolder.GROUPS + "/" + FolderNames.among(label, labels);
          results.put(path, found.titled("The network of “" + label + "”"));
          add(lines, "network of " + Words.quote(label), path, Sentences.of(found.result()));
        });
    lines.add("");
    lines.addAll(folder.publish(results, Platform.provenance(runner.description(), Instant.now())));
    return lines;
  }

  private void checkMemory(
      Collection<GroupData> groups, Design design, Settings shared, Runner runner) {
    for (GroupData group : groups) {
      group.checkMemory(Inference.completed(request.settings(), group.columns()));
      group.checkMemory(shared);
    }
    int columns = groups.stream().mapToInt(GroupData::columns).min().orElseThrow();
    new PairMemory(runner, columns, groups.size() * Batching.MOST)
        .checkContrast(differences.settings(), design.contrast(), design.comparisons().size());
  }

  private static void add(List<String> lines, String title, String path, List<String> sentences) {
    lines.add("");
    lines.add("The " + title + " (" + path + "):");
    sentences.stream().filter(line -> !line.isEmpty()).forEach(line -> lines.add("  " + line));
  }

  private Inference analyse(
      ComparedGroups compared, InvariantOutput shapes, Sources sources, Runner runner) {
    Instant started = Instant.now();
    Settings settings = differences.settings();
    List<GroupData.File> all = sources.groups().values().stream().map(GroupData::file).toList();
    Json.Fields input =
        Inference.input(
            "the differences " + compared.title().replace('/', '_'),
            all.stream().map(GroupData.File::sha256).distinct().collect(Collectors.joining(", ")),
            String.join(" ", sources.summaries()));
    return new DifferenceOutput(
            compared,
            new Request(settings, request.reading()),
            all.get(0).regions(),
            /* values= */ false)
        .of(
            ContrastAnalysis.of(compared.comparisons(), settings, runner, TERMS),
            shapes,
            runner,
            () -> Platform.provenance(runner.description(), started).put("input", input));
  }
}
