package org.skipdown.jobs.input.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.format.SideFile;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Numbers;
import org.skipdown.jobs.input.region.Regions.Entry;

/** Reads a table of regions: a list of names, a look-up table, or columns under a header. */
record Labels(List<String> header, List<List<String>> rows, CellParser parser) {
  private static final Pattern CODE =
      Pattern.compile("|(roi|region|node|parcel|label)?(index|id|number|no|code|value)?");
  private static final Pattern NAME =
      Pattern.compile("(roi|region|node|parcel|label|area|gene|variable)?(names?|labels?)?");

  /** The titles of a column of networks, the likeliest first. */
  private static final List<Pattern> NETWORKS =
      Stream.of(".*network.*|system|community", ".*yeo.*", ".*community.*|rsn.*")
          .map(Pattern::compile)
          .toList();

  private static final List<String> AXES = List.of("x", "y", "z");
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,9}([.,]0*)?");
  private static final Pattern BACKGROUND = Pattern.compile("(?i)background|unknown|none|\\?+|");

  /** Returns the regions in order of their codes, or else of the file, without the background. */
  static List<Entry> read(SideFile.Cells cells) {
    Optional<List<List<String>>> paired = workbench(cells.rows());
    if (paired.isPresent()) {
      return new Labels(List.of("index", "name"), paired.get(), cells.parser()).entries(false);
    }
    List<List<String>> all = cells.rows();
    if (all.size() == 1 && !isWhole(all.get(0).get(0))) {
      all = all.get(0).stream().map(List::of).toList();
    }
    if (all.isEmpty()) {
      throw Words.refusal("The file has no labels.");
    }
    List<String> first =
        all.get(0).stream()
            .map(c -> BidsName.withoutHash(c).toLowerCase(Locale.ROOT).replaceAll("[ _.-]", ""))
            .toList();
    boolean codesBelow = isWhole(all.get(all.size() - 1).get(0));
    boolean hasHeader =
        all.size() > 1
            && first.stream().noneMatch(Labels::isWhole)
            && (codesBelow || first.stream().anyMatch(Labels::isTitle));
    Labels labels =
        hasHeader
            ? new Labels(first, all.subList(1, all.size()), cells.parser())
            : new Labels(List.of(), all, cells.parser());
    return labels.entries(cells.blanks() && !hasHeader);
  }

  /** Workbench gives each name a line, and its code and colour the next. */
  private static Optional<List<List<String>>> workbench(List<List<String>> rows) {
    List<List<String>> entries = new ArrayList<>();
    for (int i = 0; i + 1 < rows.size(); i += 2) {
      String name = String.join(" ", rows.get(i)).strip();
      String numbers = String.join(" ", rows.get(i + 1)).strip();
      if (!numbers.matches("-?\\d{1,9}(\\s+\\d{1,3}){4}")
          || name.matches("[-\\d\\s]*\\s[\\d\\s]*")) {
        return Optional.empty();
      }
      entries.add(List.of(numbers.split("\\s", -1)[0], name));
    }
    return entries.isEmpty() || rows.size() % 2 == 1 ? Optional.empty() : Optional.of(entries);
  }

  private List<Entry> entries(boolean namesHaveSpaces) {
    int code = codeColumn();
    int network = networkColumn();
    int name = titled(NAME).filter(this::holdsText).findFirst().orElse(-1);
    for (int j = 0; name < 0 && j < rows.get(0).size(); j++) {
      name = j != network && holdsText(j) ? j : -1;
    }
    if (header.isEmpty() && !namesHaveSpaces && name >= 0 && holdsText(name + 1)) {
      network = name + 1;
    }
    if (name < 0 && network < 0 && header.indexOf("x") < 0) {
      throw Words.refusal(
          "The labels give neither names nor networks. Use a header such as index,name,network.");
    }
    List<Entry> entries = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    int trailing = code < 0 ? 0 : rows.stream().mapToInt(Labels::trailingNumbers).min().orElse(0);
    for (List<String> row : rows) {
      Integer value = code < 0 ? null : Integer.valueOf(row.get(code).replaceFirst("[.,].*", ""));
      if (value != null && !seen.add(value)) {
        throw Words.refusal("Two labels have the code %s. Keep one.", value);
      }
      String text = namesHaveSpaces ? words(row, name, trailing) : cell(row, name);
      String group = Words.canonical(cell(row, network));
      boolean grouped = !group.isEmpty() && !group.matches("(?i)n/?a");
      entries.add(
          new Entry(value, Words.canonical(text), new Region(centre(row), grouped ? group : null)));
    }
    entries.sort(Comparator.comparing(Entry::code, Comparator.nullsFirst(Integer::compare)));
    Entry first = entries.get(0);
    if (name >= 0
        && (first.code() == null || first.code() == 0)
        && BACKGROUND.matcher(first.name()).matches()) {
      entries.remove(0);
    }
    return entries;
  }

  /** Prefers a titled column to an untitled one, which may be the index that pandas adds. */
  private int codeColumn() {
    for (int j = 0; j < header.size(); j++) {
      if (!header.get(j).isEmpty() && CODE.matcher(header.get(j)).matches() && holdsCodes(j)) {
        return j;
      }
    }
    if (!header.isEmpty() && (header.get(0).isEmpty() || header.get(0).matches("x|.*network.*"))) {
      return -1;
    }
    long whole = rows.stream().filter(row -> isWhole(row.get(0))).count();
    if (2 * whole > rows.size() && whole < rows.size()) {
      String stray =
          rows.stream().map(row -> row.get(0)).filter(c -> !isWhole(c)).findFirst().orElseThrow();
      throw Words.refusal(
          "The labels' first column has %s among its codes. Correct or remove that line.",
          Words.quote(stray));
    }
    return whole == rows.size() ? 0 : -1;
  }

  /** Prefers labels that repeat, since a column such as label_7network names each region. */
  private int networkColumn() {
    int[] columns = NETWORKS.stream().flatMapToInt(this::titled).toArray();
    IntPredicate repeats =
        j -> {
          List<String> cells =
              rows.stream().map(row -> cell(row, j)).filter(c -> !CellParser.isBlank(c)).toList();
          return new HashSet<>(cells).size() < cells.size();
        };
    return IntStream.concat(IntStream.of(columns).filter(repeats), IntStream.of(columns))
        .findFirst()
        .orElse(-1);
  }

  private IntStream titled(Pattern title) {
    return IntStream.range(0, header.size())
        .filter(j -> !header.get(j).isEmpty() && title.matcher(header.get(j)).matches());
  }

  private Region.@Nullable Centre centre(List<String> row) {
    double x = parser.number(cell(row, header.indexOf("x")));
    double y = parser.number(cell(row, header.indexOf("y")));
    double z = parser.number(cell(row, header.indexOf("z")));
    for (String axis : AXES) {
      String text = cell(row, header.indexOf(axis));
      if (header.containsAll(AXES) && parser.isText(text)) {
        throw Words.refusal(
            "The labels have %s for a coordinate. Correct it, and use one decimal mark throughout.",
            Words.quote(text));
      }
    }
    return Double.isFinite(x + y + z) ? new Region.Centre(x, y, z) : null;
  }

  /** Joins a name that blanks split: the whole line, or what stands before a table's colours. */
  private static String words(List<String> row, int from, int trailing) {
    int to = row.size() - trailing;
    return String.join(" ", row.subList(Math.min(from, to), to));
  }

  private static int trailingNumbers(List<String> row) {
    int end = row.size();
    while (end > 2 && !Double.isNaN(Numbers.parse(row.get(end - 1), false))) {
      end--;
    }
    return row.size() - end;
  }

  private boolean holdsCodes(int column) {
    return rows.stream().allMatch(row -> isWhole(cell(row, column)));
  }

  private boolean holdsText(int column) {
    return rows.stream()
        .map(row -> cell(row, column))
        .anyMatch(c -> !c.isEmpty() && !c.startsWith("#") && !parser.isNumber(c));
  }

  private static boolean isTitle(String cell) {
    return !cell.isEmpty()
        && (CODE.matcher(cell).matches()
            || NAME.matcher(cell).matches()
            || cell.matches("networks?"));
  }

  private static boolean isWhole(String cell) {
    return WHOLE.matcher(cell).matches();
  }

  private static String cell(List<String> row, int column) {
    return column < 0 || column >= row.size() ? "" : row.get(column);
  }
}
