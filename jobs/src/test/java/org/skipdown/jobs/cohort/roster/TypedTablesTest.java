package org.skipdown.jobs.cohort.roster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.cli.RequestOptions;
import org.skipdown.jobs.cohort.Lab;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine;

/** However a table is typed, everyone gets their own values, or a refusal names the cause. */
class TypedTablesTest {
  private static final int TABLES = Integer.getInteger("skipdown.tables", 300);

  @Test
  void aTableIsReadAsItIsMeantOrRefusedByName(@TempDir Path home) throws IOException {
    Lab lab = new Lab(home);
    for (int i = 1; i <= TypedTable.PEOPLE; i++) {
      lab.write("data/sub-%02d.csv".formatted(i), "A,B", "1,2");
    }
    int read = 0;
    for (int seed = 0; seed < TABLES; seed++) {
      TypedTable table = new TypedTable(seed);
      String[] lines = table.lines();
      lab.write("people.txt", lines);
      String about = "seed " + seed + ":\n" + String.join("\n", lines);
      Roster roster;
      try {
        roster = roster(lab, table);
      } catch (BadInputException e) {
        String message = String.valueOf(e.getMessage());
        assertThat(table.causes).as("%s%n%s", message, about).anyMatch(message::contains);
        continue;
      }
      read++;
      table.truth.forEach(
          (column, meant) ->
              assertThat(meanings(roster, column)).as("%s, %s", column, about).isEqualTo(meant));
    }
    assertThat(read).isBetween(TABLES * 2 / 3, TABLES - 1);
  }

  private static Roster roster(Lab lab, TypedTable table) {
    return Roster.of(
        new Listing(
            List.of(lab.path("data/*.csv")),
            Location.of(lab.path("people.txt")),
            null,
            List.of(),
            new ColumnChoices(null, null, TypedTable.COVARIATES, null, table.factors)),
        CommandLine.populateCommand(
                new RequestOptions(),
                table.missingValues.stream()
                    .map(code -> "--missing-values=" + code)
                    .toArray(String[]::new))
            .toRequest(unused -> {})
            .reading(),
        Location.of(lab.path("out")));
  }

  /** Any spelling may stand for a label, but only one. */
  private static List<String> meanings(Roster roster, String column) {
    List<String> cells =
        roster.scans().values().stream()
            .map(
                scan ->
                    column.equals("group")
                        ? scan.group()
                        : String.join("", scan.facts().values(column)))
            .toList();
    List<String> meanings =
        cells.stream()
            .map(
                cell ->
                    cell.toLowerCase(Locale.ROOT).replaceAll("^site ?|(?<=^f)emale|(?<=^m)ale", ""))
            .toList();
    assertThat(Set.copyOf(cells)).hasSameSizeAs(Set.copyOf(meanings));
    assertThat(roster.columns().get(column).labels().isEmpty())
        .isEqualTo(!List.of("group", "sex", "site").contains(column));
    return meanings;
  }
}
