package org.skipdown.jobs.cohort.roster;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.text.Words;

/**
 * One table of 30 people, written with a random choice of the habits of labs and their programs.
 */
final class TypedTable {
  static final int PEOPLE = 30;
  static final List<String> COVARIATES = List.of("sex", "site", "age", "iq", "fd", "scanned");
  private static final LocalDate START = LocalDate.of(2023, 1, 25);

  /** What each column means, person by person; empty where it is missing. */
  final Map<String, List<String>> truth = new LinkedHashMap<>();

  final List<String> missingValues = new ArrayList<>();
  final List<String> factors = new ArrayList<>();

  /** Words of which a refusal must have one; none if the table must be read. */
  final List<String> causes = new ArrayList<>();

  private final Map<String, List<String>> typed = new LinkedHashMap<>();
  private final Random random;
  private final String separator;

  TypedTable(long seed) {
    random = new Random(Streams.key(seed, "table"));
    separator = any(",", "\t", ";");
    names();
    labels("group", i -> i % 2 == 0 ? "control" : "patient", cell -> cell);
    labels("sex", i -> i % 3 == 0 ? "f" : "m", cell -> cell.equals("f") ? "female" : "male");
    sites();
    ages();
    String whole = any("%d", "%d.0", " %d ");
    column("iq", i -> "" + (80 + i * 7 % 45), cell -> whole.formatted(Integer.valueOf(cell)));
    boolean comma = random.nextBoolean();
    column("fd", i -> "0." + (11 + 2 * i), cell -> comma ? cell.replace('.', ',') : cell);
    dates();
    for (String column : List.of("group", "sex", "site", "iq", "fd")) {
      gaps(column);
    }
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean seldom() {
    return random.nextInt(20) == 0;
  }

  private static List<String> each(IntFunction<String> cell) {
    return IntStream.range(0, PEOPLE)
        .mapToObj(cell)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void column(String name, IntFunction<String> meaning, UnaryOperator<String> typing) {
    List<String> meant = each(meaning);
    truth.put(name, meant);
    typed.put(name, each(i -> typing.apply(meant.get(i))));
  }

  private void names() {
    String form = any("sub-%02d", "%d", "%03d", "%d.0", "SUB_%02d", "S%d");
    String title = any("participant_id", "SUB_ID", "Subject", "mri_id", "Proband");
    typed.put(title, each(i -> form.formatted(i + 1)));
    if (seldom()) {
      typed.put("twin_id", each(i -> form.formatted((i ^ 1) + 1)));
      if (title.equals("Proband") || title.equals("mri_id")) {
        causes.add("--id");
      }
    }
  }

  private void labels(String name, IntFunction<String> meaning, UnaryOperator<String> longer) {
    boolean cases = random.nextBoolean();
    boolean words = random.nextBoolean();
    column(
        name,
        meaning,
        cell -> {
          String word = words && random.nextBoolean() ? longer.apply(cell) : cell;
          return cases ? any(word, Words.capitalised(word), word.toUpperCase(Locale.ROOT)) : word;
        });
  }

  private void sites() {
    String form = any("site%s", "%s", "%s.0", "Site %s");
    column("site", i -> "" + (1 + i / 10), form::formatted);
    if (form.startsWith("%")) {
      factors.add("site");
    }
  }

  private void ages() {
    String form = any("%d", "%03dY", "%d years", "%d.0");
    boolean capped = random.nextBoolean();
    column(
        "age",
        i -> "" + Math.min(89, 62 + i),
        cell ->
            capped && cell.equals("89")
                ? any("89+", ">=89")
                : form.formatted(Integer.valueOf(cell)));
    if (seldom()) {
      typed.getOrDefault("age", List.of()).set(3, any("780M", "mid sixties"));
      causes.add("'age'");
    }
  }

  private void dates() {
    String form =
        seldom()
            ? "M/d/uu"
            : any(
                "uuuu-MM-dd",
                "uuuu-MM-dd'T09:30:00'",
                "dd.MM.uuuu",
                "M/d/uuuu",
                "dd/MM/uuuu",
                "uuuuMMdd");
    DateTimeFormatter format = DateTimeFormatter.ofPattern(form, Locale.ROOT);
    column(
        "scanned", i -> "" + 17 * i, days -> START.plusDays(Long.parseLong(days)).format(format));
    if (form.equals("M/d/uu")) {
      causes.add("holds dates");
    }
  }

  private void gaps(String column) {
    if (random.nextInt(3) > 0) {
      return;
    }
    String gap = any("", "n/a", "NA", "#N/A", ".", "-9999", "-9999.0", "999");
    for (int person : random.ints(2, 0, PEOPLE).toArray()) {
      truth.getOrDefault(column, List.of()).set(person, "");
      typed.getOrDefault(column, List.of()).set(person, gap);
    }
    if (gap.contains("999")) {
      if (random.nextInt(4) == 0) {
        causes.add("--missing-values=");
      } else {
        missingValues.add(gap.replace(".0", ""));
      }
    }
  }

  /** Returns the file's lines, with rows and columns shuffled. */
  String[] lines() {
    List<String> titles = new ArrayList<>(typed.keySet());
    Collections.shuffle(titles, random);
    List<Integer> order = new ArrayList<>(IntStream.range(0, PEOPLE).boxed().toList());
    Collections.shuffle(order, random);
    List<List<String>> rows = new ArrayList<>(List.of(new ArrayList<>(titles)));
    for (int person : order) {
      rows.add(
          new ArrayList<>(
              titles.stream()
                  .map(title -> typed.getOrDefault(title, List.of()).get(person))
                  .toList()));
    }
    if (random.nextBoolean()) {
      int first = random.nextInt(2);
      String title = any("", "Unnamed: 0", "X", "index");
      IntStream.range(0, rows.size())
          .forEach(i -> rows.get(i).add(0, i == 0 ? title : "" + (first + i - 1)));
    }
    boolean quoted = random.nextBoolean();
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> quoted || cell.contains(separator) ? '"' + cell + '"' : cell)
                    .collect(Collectors.joining(separator)))
        .toArray(String[]::new);
  }
}
