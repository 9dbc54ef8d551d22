package org.skipdown.jobs.simulate;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.simulation.Experiment;
import org.skipdown.internal.simulation.StudyOutcome;
import org.skipdown.jobs.storage.Location;

/**
 * One cell's finished repetitions, in a folder named by its fingerprint and a file for each block.
 *
 * <p>A file is written aside and renamed, so a killed run leaves only whole files.
 */
final class OutcomeStore implements Iterable<OutcomeStore.Repetition> {
  static final String FOLDER = "outcomes";
  static final int FORMAT = 1;

  /** A block holds about half a second of work: ten repetitions at n = 400, d = 100, B = 1000. */
  private static final double BLOCK_WORK = 4e10;

  private static final int LARGEST_BLOCK = 25;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  /** A file: each repetition's outcomes from the block's first on. It may stop short. */
  record Block(int format, String fingerprint, int first, List<List<StudyOutcome>> repetitions) {}

  /** A repetition's outcomes, in the order of the cell's questions. */
  record Repetition(int number, List<StudyOutcome> outcomes) {}

  private final Cell cell;
  private final String fingerprint;
  private final Location folder;
  private final int blockSize;
  private final int questions;

  OutcomeStore(Location out, Cell cell) {
    this.cell = cell;
    fingerprint = cell.fingerprint();
    folder = out.resolve(FOLDER).resolve(fingerprint);
    blockSize = blockSize(cell.experiment());
    questions = cell.experiment().questions().size();
  }

  private static int blockSize(Experiment experiment) {
    double d = experiment.recipe().scenario().nodes();
    double work = d * d * experiment.recipe().rows() * experiment.settings().bootstrap();
    return (int) Math.max(1, Math.min(LARGEST_BLOCK, Math.ceil(BLOCK_WORK / work)));
  }

  Cell cell() {
    return cell;
  }

  int blockSize() {
    return blockSize;
  }

  /** Returns the repetitions stored in the block that starts here. A damaged file holds none. */
  List<List<StudyOutcome>> read(int first) {
    Location file = file(first);
    try {
      if (!file.exists()) {
        return List.of();
      }
      try (InputStream in = file.open()) {
        Block block = JSON.readValue(in, Block.class);
        return block != null && isSound(block, first) ? block.repetitions() : List.of();
      }
    } catch (JacksonException e) {
      return List.of();
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read " + file + ": " + e.getMessage() + ". Delete it to run it again.", e);
    }
  }

  private boolean isSound(Block block, int first) {
    return block.format() == FORMAT
        && fingerprint.equals(block.fingerprint())
        && block.first() == first
        && block.repetitions() != null
        && block.repetitions().size() <= blockSize
        && block.repetitions().stream()
            .allMatch(each -> each != null && each.size() == questions && !each.contains(null));
  }

  /** Stores repetitions that lie in one block and follow those that it holds. */
  void add(int from, List<List<StudyOutcome>> repetitions) {
    int first = from - from % blockSize;
    List<List<StudyOutcome>> stored = read(first);
    if (stored.size() < from - first) {
      return; // The block was damaged during the run, as reading it will say.
    }
    List<List<StudyOutcome>> all = new ArrayList<>(stored.subList(0, from - first));
    all.addAll(repetitions);
    Location aside = folder.resolve("." + UUID.randomUUID());
    try {
      try (OutputStream out = aside.create()) {
        out.write(JSON.writeValueAsBytes(new Block(FORMAT, fingerprint, first, all)));
      } catch (IOException e) {
        aside.delete();
        throw e;
      }
      aside.renameTo(file(first));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write to " + folder + ": " + e.getMessage() + ". Check the disk, then resume.",
          e);
    }
  }

  /** Returns the cell's repetitions in order, holding one block at a time. */
  @Override
  public Iterator<Repetition> iterator() {
    Iterable<Integer> firsts =
        () -> IntStream.iterate(0, i -> i < cell.repetitions(), i -> i + blockSize).iterator();
    return Lazily.flatten(firsts, this::block).iterator();
  }

  private List<Repetition> block(int first) {
    List<List<StudyOutcome>> stored = read(first);
    int wanted = Math.min(blockSize, cell.repetitions() - first);
    if (stored.size() < wanted) {
      throw new BadInputException(
          file(first) + " was changed during the run. Run the same command again to finish.");
    }
    return IntStream.range(0, wanted)
        .mapToObj(i -> new Repetition(first + i, stored.get(i)))
        .toList();
  }

  private Location file(int first) {
    return folder.resolve(first + ".json");
  }
}
