package org.skipdown.jobs.cohort.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.jobs.input.grid.Layout;

/** In these tables a column's cells are parted by semicolons, and "x*3" is x for three people. */
class ColumnReaderTest {
  private final List<Warning> warnings = new ArrayList<>();

  private static List<String> cells(String text) {
    return Stream.of(text.split(";", -1))
        .map(cell -> cell.split("\\*", -1))
        .flatMap(
            parts ->
                Collections.nCopies(parts.length > 1 ? Integer.parseInt(parts[1]) : 1, parts[0])
                    .stream())
        .toList();
  }

  /** Returns the kind, and what each cell is read as. */
  private String read(String name, Role role, String text, String... missing) {
    Map<String, Set<String>> holders = new TreeMap<>();
    List<String> cells = cells(text);
    for (int i = 0; i < cells.size(); i++) {
      holders.computeIfAbsent(cells.get(i), unused -> new TreeSet<>()).add("p" + i);
    }
    DesignColumn column =
        new ColumnReader(List.of(missing), Layout.Decimal.AUTO, warnings::add)
            .read(new WrittenColumn(name, Set.of(role), holders));
    return (column.labels().isEmpty() ? "numbers " : "labels ")
        + cells.stream()
            .distinct()
            .map(cell -> column.values().getOrDefault(cell, "_"))
            .collect(Collectors.joining(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "age | 8*9;9*9;10*9;11*9 | numbers 8;9;10;11 |",
        "iq | 77;88;97;98;99;104;121 | numbers 77;88;97;98;99;104;121 |",
        "iq | 97;98;99 | numbers 97;98;99 |",
        "change | -9;-7;-3;0;4;12 | numbers -9;-7;-3;0;4;12 |",
        "hand | -1;0.3;0.8;1 | numbers -1;0.3;0.8;1 |",
        "sex | -1*5;1*5 | numbers -1;1 |",
        "fd | 0,12;0,3;1,125 | numbers 0.12;0.3;1.125 |",
        "fd | 0,12;0.3;0,25;1 | numbers 0.12;0.3;0.25;1 |",
        "fd | 0.1;0.2;0.3;0.4;-;None | numbers 0.1;0.2;0.3;0.4;_;_ |",
        "volume | 1,234,567;1,300,000;990,000 | numbers 1234567;1300000;990000 |",
        "weight | 3,250;2,900;980 | numbers 3250;2900;980 | thousands",
        "age | 076Y;055Y;060Y | numbers 76;55;60 | units",
        "age | 008Y*9;009Y*9;010Y*9 | numbers 8;9;10 | units",
        "age | 21;34 years;40 yrs;55 y.o. | numbers 21;34;40;55 | units",
        "bmi | 21,5 kg/m2;30 kg/m2;24 kg/m2 | numbers 21.5;30;24 | units",
        "pay | $1200;$900;$3000 | numbers 1200;900;3000 | units",
        "age | 70;75;81;89;89+;90 or older | numbers 70;75;81;89;89;90 | capped-value",
        "tau | <80;95.5;210;300;>1300 | numbers 80;95.5;210;300;1300 | capped-value",
        "day | 2024-02-28;2024-03-01T09:30:00;2025/2/28 | numbers 0;2;366 | dates",
        "day | 01/02/2024;13/02/2024;01/03/2024 | numbers 0;12;29 | dates",
        "day | 01/02/2024;01/13/2024;2/1/2024 10:15 | numbers 0;11;30 | dates",
        "day | 31.01.2024;01FEB2024;2-Feb-2024;Feb 3, 2024 | numbers 0;1;2;3 | dates",
        "day | 20231231;20240101;20240201 | numbers 0;1;32 | dates",
        "site | 1*4;2*4;3*4 | numbers 1;2;3 | numbered-labels",
        "SITE_ID | 2*2;3;5;6;7;9;11;12;13;14;16 | numbers 2;3;5;6;7;9;11;12;13;14;16 | numbered-labels",
        "educ | 12;16;18;20;-4 | numbers 12;16;18;20;-4 | missing-code",
        "age | 22-25*4;26-30*4;31-35*4;36+*2 | labels 22-25;26-30;31-35;36+ |",
        "band | <65*4;>65*4;unknown*4 | labels <65;>65;unknown |",
        "dose | 10mg*4;20mg*4;40mg*4 | labels 10mg;20mg;40mg |",
        "field | 1.5T*4;3T*4;7T*4 | labels 1.5T;3T;7T |",
        "dx | AD*4;ADHD*4;EMCI*4;LMCI*4 | labels AD;ADHD;EMCI;LMCI |",
        "amyloid | A+*4;A-*4;T-1*2;T1*2 | labels A+;A-;T-1;T1 |",
        "smokes | TRUE*4;False*4 | labels true;false |",
        "smokes | yes*9;Y;No*9;n | labels yes;yes;No;No | label-spellings",
        "sex | F*3;female*3;M*2;male*3;Male | labels female;female;male;male;male | label-spellings",
        "site | Site 1*9;site_1;Site 2*9;SITE2 | labels Site 1;Site 1;Site 2;Site 2 | label-spellings",
        "dx | ill*9;ill.;well*9;ｗｅｌｌ | labels ill;ill;well;well | label-spellings",
        "dx | P*3;Patient*3;Control*6 | labels P;Patient;Control | similar-labels",
        "dx | CN*5;AD*5;-4*2 | labels CN;AD;-4 | mixed-labels",
        "dx | control*5;patient*5;contorl | labels control;patient;contorl | lone-label"
      })
  void aColumnIsReadAndWhatWasGuessedIsSaid(
      String name, String cells, String expected, @Nullable String code) {
    assertThat(read(name, Role.COVARIATE, cells)).isEqualTo(expected);
    assertThat(warnings).extracting(Warning::code).isEqualTo(Stream.ofNullable(code).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "COVARIATE | 101;95;999 | '999' (for 'p2')",
        "COVARIATE | 1400000;1900000;1200000;-999 | --missing-values=-999.",
        "COVARIATE | 1*4;2*4;99 | --missing-values=99.",
        "COVARIATE | R*9;L*2;-9999*2 | --missing-values=-9999.",
        "COVARIATE | 021Y;034Y;050Y;999Y | --missing-values=999.",
        "FACTOR | 1*4;2*4;-9999.0*2 | --missing-values=-9999.",
        "FAMILY | F1*2;F2*2;999*3 | --missing-values=999.",
        "GROUP | 1*4;2*4;99*4 | add --factors 'x'.",
        "COVARIATE | 20;30;40;50;about 60 | also 'about 60' (for 'p4')",
        "COVARIATE | 20;30;40;50;#DIV/0! | also '#DIV/0!'",
        "COVARIATE | 20;30;40;50;Inf | also 'Inf'",
        "COVARIATE | 20;30;70;80;65+ | also '65+'",
        "COVARIATE | 002Y;003Y;018M | several units, as in '018M', '002Y'",
        "COVARIATE | 2;3;4;18 months | several units",
        "COVARIATE | 01/02/2024;03/04/2024;05/06/2024 | the day or the month may come first",
        "COVARIATE | 1/31/24;2/15/24;3/20/24 | century",
        "COVARIATE | 2024-01-01;2024-01-02;2024-01-03;2024-02-30 | '2024-02-30' (for 'p3')",
        "COVARIATE | F*4;M*4;1*4;2*4 | both words, 'F', 'M', and numbers, '1', '2'",
        "COVARIATE | AA*4;Aa*4;aa*4 | differ only in their spelling",
        "COVARIATE | 1:1;1:2;1:3;1:4;1:5;1:6;1:7;1:8;1:9;2:1;2:2 | too many for labels"
      })
  void whatIsNotPlainIsRefusedByName(Role role, String cells, String words) {
    assertThatThrownBy(() -> read("x", role, cells))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'x'", words);
  }

  @Test
  void aDeclaredCodeMatchesByValue() {
    assertThat(read("x", Role.COVARIATE, "1,5;2,5;3;-99,0;Refused", "-99", "refused"))
        .isEqualTo("numbers 1.5;2.5;3;_;_");
    assertThat(read("x", Role.COVARIATE, "021Y;034Y;050Y;999Y", "999"))
        .isEqualTo("numbers 21;34;50;_");
    assertThat(read("x", Role.COVARIATE, "9.999;2.5;3", "9999")).isEqualTo("numbers 9.999;2.5;3");
    assertThat(read("x", Role.GROUP, "a*2;b*2;-9.99e2", "-999")).isEqualTo("labels a;b;_");
  }

  @Test
  void factorsAreLabelsWhateverTheyLookLike() {
    assertThat(read("x", Role.FACTOR, "1*3;2.0*3;2*3;10*3")).isEqualTo("labels 1;2;2;10");
    assertThat(read("x", Role.FACTOR, "1/2/24*2;1/3/24*2;1/4/24*2")).startsWith("labels 1/2/24");
    assertThat(read("x", Role.FAMILY, "1.1*2;1.10*2;12")).isEqualTo("labels 1.1;1.10;12");
    assertThat(warnings).isEmpty();
    assertThat(read("x", Role.FACTOR, "1*4;2*4;99*4")).isEqualTo("labels 1;2;99");
  }
}
