package org.skipdown.jobs.input.matrix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.data.BadInputException;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.PairMatrix;
import org.skipdown.data.Warning;
import org.skipdown.data.WeightMatrix;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.input.MatrixInput;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.region.Regions;
import org.skipdown.jobs.storage.Location;

/** Reads users' matrices. Every failure is a {@link BadInputException} that names the file. */
public final class MatrixInputs {
  private MatrixInputs() {}

  /** Reads one matrix of the kind that the options state, with its samples if they give them. */
  public static MatrixInput read(RunFile run) {
    Location file = run.file();
    ReadOptions options = run.reading();
    Notes notes = new Notes();
    Regions regions = Regions.read(options, notes);
    boolean sliced = options.slice() != null && Grids.sliceCount(file, options).isPresent();
    MatrixFile opened = sliced ? MatrixFile.open(file, options) : MatrixFile.whole(file, options);
    return Source.about(
        file,
        () -> {
          Cells written = opened.matrix(sliced ? null : options.slice(), notes);
          MatrixVariables variables = MatrixVariables.of(written, regions, options, notes);
          PairMatrix matrix = checked(variables.cells(), options, notes);
          String summary =
              Words.format(
                  "Read the %s of %d variables from %s (%s)%s.",
                  noun(options.input()),
                  matrix.size(),
                  file.name(),
                  opened.format(),
                  Stream.concat(opened.notes().clauses().stream(), notes.clauses().stream())
                      .map(clause -> "; " + clause)
                      .collect(Collectors.joining()));
          return new MatrixInput(
              matrix,
              variables.regions(),
              Stream.concat(opened.notes().warnings().stream(), notes.warnings().stream()).toList(),
              summary,
              opened.sha256(),
              variables.unnamedWidth());
        });
  }

  private static String noun(InputKind kind) {
    return switch (kind) {
      case SAMPLES, WEIGHTS -> kind.label();
      case CORRELATION, COVARIANCE -> kind.label() + "s";
      case FISHER_Z -> "Fisher's z";
    };
  }

  private static PairMatrix checked(Cells cells, ReadOptions options, Notes notes) {
    List<String> names = cells.names();
    double[][] values = cells.values();
    PairMatrix matrix;
    try {
      matrix =
          switch (options.input()) {
            case CORRELATION -> CorrelationMatrix.of(names, values);
            case COVARIANCE -> CorrelationMatrix.ofCovariance(names, values);
            case FISHER_Z -> CorrelationMatrix.ofFisherZ(names, values);
            case WEIGHTS -> WeightMatrix.of(names, values);
            case SAMPLES -> throw new IllegalArgumentException("Samples are no matrix");
          };
    } catch (BadInputException e) {
      String why = e.getMessage() + remedy(cells, options.input());
      throw new BadInputException(why, e);
    }
    if (options.input() == InputKind.FISHER_Z
        && IntStream.range(0, names.size()).allMatch(j -> values[j][j] == 1)
        && Stream.of(values).flatMapToDouble(DoubleStream::of).noneMatch(z -> Math.abs(z) > 1)) {
      notes.warn(
          "looks-like-correlation",
          "The diagonal is 1 and no cell is larger, as in a matrix of plain correlations. If it is one, give --input correlation.");
    }
    return matrix instanceof CorrelationMatrix correlations && !options.samples().isEmpty()
        ? correlations.withSamples(options.samples().get(0))
        : matrix;
  }

  private static String remedy(Cells cells, InputKind kind) {
    int d = cells.size();
    if (IntStream.range(0, d)
        .anyMatch(j -> IntStream.range(0, j).anyMatch(k -> Double.isNaN(cells.pair(j, k))))) {
      return " --missing drop-columns leaves out variables until no cell is missing.";
    }
    return kind == InputKind.WEIGHTS || d < 2
        ? ""
        : " It was read as --input "
            + kind.label()
            + "; a cohort's differences take any symmetric numbers as --input weights.";
  }

  /** Reads one subject's runs, each from a file of its own, and takes their mean. */
  public static MatrixInput read(List<RunFile> runs) {
    List<MatrixInput> inputs = runs.stream().map(MatrixInputs::read).toList();
    if (runs.size() == 1) {
      return inputs.get(0);
    }
    List<Warning> warnings = new ArrayList<>();
    Map<String, Region> regions = new HashMap<>();
    Set<String> lacking = new LinkedHashSet<>();
    for (int r = 0; r < runs.size(); r++) {
      MatrixInput run = inputs.get(r);
      for (int earlier = 0; earlier < r; earlier++) {
        checkAlike(
            inputs.get(earlier),
            run,
            "The runs " + runs.get(earlier).file() + " and " + runs.get(r).file());
      }
      String file = runs.get(r).file().name();
      run.warnings().forEach(w -> warnings.add(new Warning(w.code(), file + ": " + w.message())));
      run.regions().forEach(regions::putIfAbsent);
      lacking.addAll(run.matrix().names());
    }
    PairMatrix mean = PairMatrix.mean(inputs.stream().map(MatrixInput::matrix).toList());
    mean.names().forEach(lacking::remove);
    if (!lacking.isEmpty()) {
      warnings.add(
          Words.warning(
              "dropped-columns",
              "Left out variables that some runs lack: %s.",
              Words.names(List.copyOf(lacking))));
    }
    return new MatrixInput(
        mean,
        regions,
        warnings,
        inputs.stream()
            .map(MatrixInput::summary)
            .collect(Collectors.joining(" ", "", " Took their mean.")),
        DigestUtils.sha256Hex(
            inputs.stream().map(MatrixInput::sha256).collect(Collectors.joining())),
        inputs.get(0).unnamedWidth());
  }

  private static void checkAlike(MatrixInput first, MatrixInput second, String both) {
    PairMatrix one = first.matrix();
    PairMatrix other = second.matrix();
    int d = one.size();
    if (one.names().equals(other.names())
        && IntStream.range(0, d)
            .allMatch(j -> IntStream.range(0, j).allMatch(k -> one.get(j, k) == other.get(j, k)))) {
      throw Words.refusal(
          "%s hold the same numbers, which would count twice. Give one of them.", both);
    }
    long shared = one.names().stream().filter(new HashSet<>(other.names())::contains).count();
    if (2 * shared <= Math.max(d, other.size()) || first.unnamedWidth() != second.unnamedWidth()) {
      throw Words.refusal(
          "%s have %d and %d variables, which cannot be matched. Check their headers and the atlas.",
          both, d, other.size());
    }
  }

  /** Returns how many matrices a file holds; empty if it is one. */
  public static OptionalInt count(Location file, ReadOptions options) {
    OptionalInt slices = Grids.sliceCount(file, options);
    return slices.isPresent()
        ? slices
        : IntStream.of(MatrixFile.whole(file, options).stack().count())
            .filter(n -> n > 1)
            .findAny();
  }

  /** Returns the columns that stand beside a table's pairs; none for any other file. */
  public static List<Column> besidePairs(Location file, ReadOptions options) {
    return Grids.sliceCount(file, options).isEmpty()
            && MatrixFile.whole(file, options).stack() instanceof PairRows rows
        ? rows.others()
        : List.of();
  }
}
