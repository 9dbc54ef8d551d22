package org.skipdown.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.input.Samples.codes;
import static org.skipdown.jobs.input.Samples.read;
import static org.skipdown.jobs.input.Samples.refusal;
import static org.skipdown.jobs.input.Samples.rows;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.jobs.input.grid.Limits;

class BadTextTest {
  private static String withCell(String cell) {
    return "a;b\n1.5;2.5\n" + cell + ";3.5\n0.5;1.5\n4.5;0.5\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "about 3", "#DIV/0!", "1f", "2d", "0x1p3", "(3.5)", "3.5-", "1,5", "2²", "1e", "*****"
      })
  void placesAStrayCell(String cell) {
    refusal(() -> read(withCell(cell))).hasMessageContainingAll("row 2, column 'a' (line 3", cell);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Inf", "-infinity", "1e999"})
  void placesAnInfiniteCell(String cell) {
    refusal(() -> read(withCell(cell))).hasMessageContainingAll("row 2, column 'a'", "infinite");
    assertThat(
            read(withCell(cell), "--missing-values=Inf,-Inf", "--missing=drop-rows")
                .table()
                .rowCount())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "n/a", "NaN", "#N/A", "<NA>", "null", "None", ".", "?", "-"})
  void placesAMissingCellAndNamesTheOption(String cell) {
    refusal(() -> read(withCell(cell)))
        .hasMessageContainingAll("missing at row 2, column 'a'", "--missing drop-rows");
  }

  @Test
  void dropsRowsOrColumnsOnRequest() {
    Input fewerRows = read(withCell("-999.0"), "--missing=drop-rows", "--missing-values=-999");
    assertThat(fewerRows.table().column(1)).containsExactly(2.5, 1.5, 0.5);
    assertThat(codes(fewerRows)).containsExactly("dropped-rows");
    Input fewerColumns = read(withCell("NA"), "--missing=drop-columns");
    assertThat(fewerColumns.table().names()).containsExactly("b");
    assertThat(codes(fewerColumns)).containsExactly("dropped-columns");
  }

  @Test
  void ignoresTheCellsOfAColumnThatIsLeftOut() {
    assertThat(read(withCell("oops"), "--exclude", "a").table().names()).containsExactly("b");
  }

  /** A slash stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b,c/1.5,2,3/4,5.5,6/7,8           | Line 4 has 2 cells
          a,b,c/1.5,2/4,5.5,6/7,8,9           | Line 2 has 2 cells
          a,b,c/1.5,2,3/4,5,5,6/7,8,9         | Line 3 has 4 cells
          a,b,c/oops,x,3/4,5.5,6/7,8,9        | row 1, column 'a'
          a,b/1.5,2/oops,oops/2,3/4,5         | row 2, column 'a'
          1.5,2.5/3.5,1.5/a,b/0.5,1/2,3/4,1   | row 3, column 'V1'
          1.5,oops,3/4,5.5,6/7,8,9            | --header yes
          3 2/1.5 2 1/3 4.5 1/5 6 2           | --skip 1
          a,b/1,5,2,5/3,5,4,5                 | Line 1 has 2 cells
          a,b/1.5,2.5,3.5/2.5,1.5,0.5         | --row-names yes
          a,b,c,d/1.5,2.5,3.5/2.5,1.5,0.5     | Line 1 has 4 cells
          1,2,3/3,1,5/2,2,4/5,1,1             | --header yes or --header no
          9,2,4/0.5,1.5,2.5/1.5,0.1,0.2       | --header yes or --header no
          a;b/1,234;2,500/3,100;7             | --decimal comma
          a,b/1.5,2/3,"4/5,6                  | quote opens on line 3
          a,b,c/1,12%,3/2,15%,1/1,9%,2        | '12%'
          a,b/                                | no rows of numbers
          a,b/x,y/z,w                         | no rows of numbers
          """)
  void refusesWhatCouldBeMisread(String text, String message) {
    refusal(() -> read(text.replace('/', '\n'))).hasMessageContaining(message);
  }

  @Test
  void takesTheOptionThatARefusalNames() {
    String doubtful = "a;b\n1,234;2,500\n3,100;7\n";
    assertThat(read(doubtful, "--decimal", "comma").table().column(0)).containsExactly(1.234, 3.1);
    assertThat(read(doubtful, "--decimal", "point").table().column(0)).containsExactly(1234, 3100);
    assertThat(read("1,2,3\n3,1,5\n2,2,4\n", "--header", "yes").table().rowCount()).isEqualTo(2);
    assertThat(read("3 2\n1.5 2 1\n3 4.5 1\n", "--skip", "1").table().rowCount()).isEqualTo(2);
    assertThat(rows(read("a,b\n1.5,2.5,3.5\n2.5,1.5,0.5\n", "--row-names", "yes")))
        .isDeepEqualTo(new double[][] {{2.5, 3.5}, {1.5, 0.5}});
  }

  @Test
  void refusesWhatIsNoTable(@TempDir Path folder) {
    refusal(() -> read("")).hasMessageContaining("empty");
    refusal(() -> read(folder)).hasMessageContaining("folder");
    refusal(() -> read(folder.resolve("x.csv"))).hasMessageContainingAll("x.csv", "no such file");
    refusal(() -> read("a,b\n1,2\n\0\0\0\0")).hasMessageContaining("corrupt");
    refusal(() -> read("%PDF-1.4")).hasMessageContaining("PDF");
    refusal(() -> read("a,b\n1,2\n", "--encoding", "klingon")).hasMessageContaining("--encoding");
    refusal(() -> read("a,b\n1,2\n", "--variable", "a")).hasMessageContaining("--columns");
  }

  @Test
  void refusesWhatIsPastALimit() {
    refusal(() -> read(withCell("7".repeat(Limits.CELL_LENGTH + 1))))
        .hasMessageContainingAll("Line 3", "limit");
    refusal(() -> read("1,".repeat(Limits.COLUMNS + 1), "--separator", "comma"))
        .hasMessageContaining("1,000,000 columns");
    refusal(() -> read(Samples.npy("<f8", false, "20000000, 2", 0).array()))
        .hasMessageContaining("10,000,000 rows");
    refusal(() -> read(Samples.npy("<f8", false, "9000000, 900000", 0).array()))
        .hasMessageContainingAll("needs at least", "SKIPDOWN_HEAP");
  }

  @Test
  void keepsTerminalCodesOutOfMessages() {
    refusal(() -> read(withCell("\u001b[2Jx"))).hasMessageNotContaining("\u001b");
  }
}
