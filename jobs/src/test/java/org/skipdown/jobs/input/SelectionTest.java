package org.skipdown.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.input.Samples.codes;
import static org.skipdown.jobs.input.Samples.read;
import static org.skipdown.jobs.input.Samples.refusal;
import static org.skipdown.jobs.input.Samples.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.Table;
import org.skipdown.internal.option.Option;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

class SelectionTest {
  private static final String TABLE =
      "LCau,RCau,1,\"x,y\",R*,WM\n1,2,3,4,5,6\n2,1,5,3,4,7\n4,4,1,2,3,9\n";
  private static final String GENES =
      "pathway gene start s1 s2 s3\nMEP g1 900 1.5 2.5 3.5\nMEP g2 100 0.5 0.25 4\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --columns=WM, LCau  | LCau WM
          --columns=?Cau      | LCau RCau
          --columns=[K-M]*    | LCau
          --columns=R*        | R*
          --columns=1         | 1
          --columns=2,5-      | RCau R* WM
          --columns=x,y,WM    | x,y WM
          --exclude=1-4       | R* WM
          """)
  void choosesByNameThenPositionThenGlob(String option, String names) {
    assertThat(read(TABLE, option).table().names()).containsExactly(names.split(" ", -1));
  }

  @Test
  void refusesAnItemThatMatchesNothing() {
    refusal(() -> read(TABLE, "--columns=lcau")).hasMessageContaining("Did you mean 'LCau'");
    refusal(() -> read(TABLE, "--exclude=Z*")).hasMessageContaining("--exclude 'Z*' matches no");
    refusal(() -> read(TABLE, "--columns=5-7")).hasMessageContaining("from 1 to 6");
    refusal(() -> read(TABLE, "--exclude=*")).hasMessageContaining("No column of numbers is left");
  }

  @Test
  void namesThatLookAlikeAreOneName() {
    assertThat(read("Le\u0301ft\u00a0A,b\n1.5,2\n3,1\n", "--columns=Léft A").table().names())
        .containsExactly("Léft A");
  }

  @Test
  void saysWhatItLeftOut() {
    String text = "t,a,site,gone,a\n0,1,x,,5\n2,3,y,NA,1\n4,2,x,,2\n6,7,y,,9\n8,1,x,,3\n";
    Input input = read(text);
    assertThat(input.table().names()).containsExactly("a", "a_2");
    assertThat(codes(input))
        .containsExactly("duplicate-name", "index-column", "label-column", "missing-column");
    assertThat(input.summary()).contains("5 rows of 2 variables", "counter 't'", "1 empty column");
    assertThat(read(text, "--row-names=no").table().names()).contains("t");
    assertThat(read(text, "--columns=t,a").table().names()).contains("t");
  }

  @Test
  void leavesOutTotalsAndMeans() {
    String samples = "a,b\n1.5,2\n2.5,1\n4,7\n3,1\n1,2\n";
    Input summed = read(samples + "12,13\n");
    assertThat(rows(summed)).isDeepEqualTo(rows(read(samples)));
    assertThat(codes(summed)).containsExactly("total-row");
    assertThat(read(samples + "12,14\n").table().rowCount()).isEqualTo(6);
    assertThat(read("id,a\ns1,1.5\ns2,2.5\nMean,2\nSD,0.7\n").table().column(0))
        .containsExactly(1.5, 2.5);
    assertThat(
            read(GENES.replace("s3", "Total"), "--transpose", "--exclude=start").table().rowCount())
        .isEqualTo(2);
  }

  @Test
  void warnsOfAColumnThatTheHeaderDoesNotName() {
    assertThat(codes(read("a,b,\"\"\n1.5,2,617\n2.5,1,618\n"))).containsExactly("unnamed-column");
  }

  @Test
  void transposesPastAnnotations() {
    Input input = read(GENES, "--transpose", "--exclude=start");
    assertThat(input.table().names()).containsExactly("g1", "g2");
    assertThat(rows(input)).isDeepEqualTo(new double[][] {{1.5, 0.5}, {2.5, 0.25}, {3.5, 4}});
    assertThat(read(GENES, "--transpose", "--row-names=start").table().names())
        .containsExactly("900", "100");
    refusal(() -> read(GENES.replace("0.25", "oops"), "--transpose", "--exclude=start"))
        .hasMessageContaining("row 2, column 'g2' of the transposed table (line 3");
  }

  @Test
  void rowNamesUnderAnEmptyTitleKeepTheirSpelling() {
    assertThat(read(",a,b\n007,1,2\nNA,3,5\n1E5,4,9\n8,7,7\n", "--transpose").table().names())
        .containsExactly("007", "NA", "1E5", "8");
  }

  @Test
  void takesConfoundsFromTheTableAndFromFiles() throws IOException {
    Path motion =
        Files.writeString(folder.resolve("m.tsv"), "tx\tty\tcsf\n1\tn/a\t7\n2\t3\t8\n4\t5\t6\n");
    Input input = read(TABLE, "--confounds=WM", "--confounds=" + motion + ":t*");
    Table confounds = input.confounds().orElseThrow();
    assertThat(input.table().names()).doesNotContain("WM");
    assertThat(confounds.names()).containsExactly("WM", "tx", "ty");
    assertThat(confounds.column(2)).containsExactly(4, 3, 5);
    assertThat(read(TABLE, "--confounds=" + motion).confounds().orElseThrow().columnCount())
        .isEqualTo(3);
  }

  @Test
  void keepsConfoundsRowForRow() throws IOException {
    Path gap = Files.writeString(folder.resolve("gap.1D"), "0.5\nNaN\n1.5\n");
    refusal(() -> read(TABLE, "--confounds=" + gap)).hasMessageContainingAll("row 2", "gap.1D");
    Input input = read(TABLE, "--confounds=" + gap, "--missing=drop-rows");
    assertThat(input.table().column(0)).containsExactly(1, 4);
    assertThat(input.confounds().orElseThrow().column(0)).containsExactly(0.5, 1.5);
    Path brief = Files.writeString(folder.resolve("brief.txt"), "0.5\n1.5\n");
    refusal(() -> read(TABLE, "--confounds=" + brief))
        .hasMessageContaining("2 rows, but the data have 3");
    Table labelled =
        read("site,a,b\nx,1,5\ny,3,2\nz,2,9\ny,7,4\n", "--confounds=site")
            .confounds()
            .orElseThrow();
    assertThat(labelled.names()).containsExactly("site=y", "site=z");
    assertThat(labelled.column(0)).containsExactly(0, 1, 0, 1);
  }

  @Test
  void findsASubjectsOwnFiles() {
    ReadOptions options =
        Samples.options("--confounds=/d/{subject}/c.tsv:rot_*", "--atlas=/d/a.nii");
    assertThat(options.forSubject("s1").sideFiles(Location.of("/d/s1.nii")))
        .containsExactly(Location.of("/d/s1/c.tsv"), Location.of("/d/a.nii"));
    assertThat(Option.printAll(ReadOptions.ALL, options.withConfoundsFile(Location.of("/e.tsv"))))
        .containsEntry("confounds", List.of("/e.tsv:rot_*"));
  }

  @Test
  void readsATableOfText() throws IOException {
    Path manifest =
        Files.writeString(
            folder.resolve("m.csv"),
            "\uFEFFsubject; path;\r\n# note\r\n007; my scans/a,b.npy;\r\n;;\r\n");
    assertThat(
            Inputs.readCells(
                Location.of(manifest.toString()), ReadOptions.defaults(), unused -> {}))
        .containsExactly(List.of("subject", "path"), List.of("007", "my scans/a,b.npy"));
  }
}
