package org.skipdown.jobs.cohort.roster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.ContentHashes;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.MatrixInput;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.matrix.MatrixInputs;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;

/**
 * The analysis of one scan.
 *
 * @param hashes what the scan's files held when the run looked at them
 */
public record SubjectAnalysis(
    Scan scan, Request request, Map<Location, String> hashes, String fingerprint)
    implements ReusableAnalysis.Portable {

  /** Hashes a scan's files, refusing any that cannot be read. */
  public static SubjectAnalysis of(Scan scan, Request shared, ContentHashes content) {
    Map<Location, String> hashes = new HashMap<>();
    scan.files().forEach(file -> hashes.put(file, content.of(file)));
    Request request = new Request(shared.settings(), scan.reading());
    return new SubjectAnalysis(scan, request, hashes, fingerprint(scan, shared.settings(), hashes));
  }

  /** Returns the analysis of some of the scan's runs. */
  public SubjectAnalysis of(Scan part) {
    Map<Location, String> own = new HashMap<>(hashes);
    own.keySet().retainAll(part.files());
    return new SubjectAnalysis(
        part,
        new Request(request.settings(), part.reading()),
        own,
        fingerprint(part, request.settings(), own));
  }

  /** Hashes take the place of paths, so that moving the files changes nothing. */
  private static String fingerprint(Scan scan, Settings settings, Map<Location, String> hashes) {
    List<Json.Fields> runs = new ArrayList<>();
    for (RunFile run : scan.runs()) {
      ReadOptions reading = run.reading().withFiles(file -> Location.of("/" + hashes.get(file)));
      runs.add(new Request(settings, reading).changed().put("data", hashes.get(run.file())));
    }
    return ReusableAnalysis.fingerprint(Json.object().put("runs", runs));
  }

  /** Returns a hash of all that determines the scan's matrix, whatever is asked of it. */
  public String dataFingerprint() {
    return fingerprint(
        scan, Settings.defaults().withShrinking(request.settings().shrinking()), hashes);
  }

  @Override
  public Scope scope() {
    return Scope.ofPerson(scan.person());
  }

  /** Returns a key for each run that is used, the same for any other listing of the same data. */
  public List<String> runKeys(List<Integer> unused) {
    return IntStream.range(0, scan.runs().size())
        .filter(position -> !unused.contains(position))
        .mapToObj(scan.runs()::get)
        .map(run -> hashes.get(run.file()) + run.reading().part())
        .toList();
  }

  /** Reads the scan, refusing files that no longer hold what the fingerprint says. */
  public Input read() {
    Input input = Inputs.read(scan.runs());
    checkUnchanged(input.sha256());
    return input;
  }

  public boolean isMatrix() {
    return request.reading().input().isMatrix();
  }

  /** Reads a scan that is given as a matrix, likewise. */
  public MatrixInput readMatrix() {
    MatrixInput input = MatrixInputs.read(scan.runs());
    checkUnchanged(input.sha256());
    return input;
  }

  private void checkUnchanged(String read) {
    hashes.forEach(
        (file, hash) -> {
          boolean confirmed = file.equals(scan.file()) && read.equals(hash);
          if (!confirmed && !ContentHashes.compute(file).equals(hash)) {
            throw Words.refusal("%s changed during the run. Run again once it is complete.", file);
          }
        });
  }

  @Override
  public Inference run(Engine engine) {
    return new ScanData(this).infer(engine);
  }
}
