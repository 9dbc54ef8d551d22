package org.skipdown.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.input.Samples.codes;
import static org.skipdown.jobs.input.Samples.fixture;
import static org.skipdown.jobs.input.Samples.nifti;
import static org.skipdown.jobs.input.Samples.read;
import static org.skipdown.jobs.input.Samples.refusal;
import static org.skipdown.jobs.input.Samples.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The atlas has four regions: the planes at x = 0, 2, 4 and 6 mm. */
class RegionsTest {
  private static final float[] ORIGIN = {0, 0, 0};
  private static final byte[] SCAN = fixture("scan.nii");

  @TempDir Path folder;
  private String atlas;

  @BeforeEach
  void writeAtlas() throws IOException {
    atlas = "--atlas=" + Files.write(folder.resolve("atlas.nii.gz"), fixture("atlas.nii.gz"));
  }

  private String labels(String text) throws IOException {
    return "--labels=" + Files.writeString(folder.resolve("labels"), text.replace('/', '\n'));
  }

  @Test
  void averagesAFlippedBigEndianNifti2ThroughItsQform() {
    Input input = read(SCAN, atlas);
    assertThat(rows(input)).isDeepEqualTo(Samples.table());
    assertThat(input.regions().get("V3")).isEqualTo(new Region(new Region.Centre(4, 1, 1), null));
  }

  @Test
  void scalesAndResamplesACoarserScan() {
    byte[] scan =
        nifti(new int[] {3, 1, 1, 2}, 4, new float[] {1.5f, 0, 0}, new double[] {1, 2, 3, 4, 5, 6});
    Input input = read(Samples.gzip(scan), atlas);
    assertThat(input.table().names()).containsExactly("V2", "V4");
    assertThat(rows(input)).isDeepEqualTo(new double[][] {{1, 2}, {4, 5}});
    assertThat(codes(input)).containsExactly("empty-region");
  }

  @Test
  void masksAVoxelOnlyIfItIsAlwaysNaN() {
    int[] shape = {1, 2, 1, 2};
    assertThat(
            rows(read(nifti(shape, 2, ORIGIN, new double[] {1, Double.NaN, 3, Double.NaN}), atlas)))
        .isDeepEqualTo(new double[][] {{1}, {3}});
    refusal(() -> read(nifti(shape, 2, ORIGIN, new double[] {1, 2, 3, Double.NaN}), atlas))
        .hasMessageContaining("missing at row 2, column 'V1'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Left A/Right A/Left B/Right B",
        "Background/Left A/Right A/Left B/Right B",
        "Left A,Right A,Left B,Right B",
        "4,Right B/1,Left A/2,Right A/3,Left B/9,Absent",
        "# LUT/0 Unknown 0 0 0 0/1 Left A 9 9 9 0/2 Right A 1 2 3 0/3 Left B 1 1 1 0/4 Right B 2 2 2 0",
        "index\tcolor\tname/1\tred\tLeft A/2\tred\tRight A/3\tred\tLeft B/4\tred\tRight B",
        ",name/0,Left A/1,Right A/2,Left B/3,Right B"
      })
  void readsLabelsInTheirUsualForms(String text) throws IOException {
    Input input = read(SCAN, atlas, labels(text));
    assertThat(input.table().names()).containsExactly("Left A", "Right A", "Left B", "Right B");
    assertThat(input.warnings()).isEmpty();
  }

  @Test
  void describesTheFirstColumnsOfATable() throws IOException {
    Input input = read("5,2,1,4,1.5\n2,1,7,3,2\n", atlas, labels("Node,Network/1,7/2,7/3,8/4,8"));
    assertThat(input.regions()).containsOnlyKeys("V1", "V2", "V3", "V4");
    assertThat(input.regions().get("V4")).isEqualTo(new Region(new Region.Centre(6, 1, 1), "8"));
    assertThat(codes(input)).containsExactly("unlabelled-column");
  }

  @Test
  void matchesATablesColumnsByNameOrCodeBeforeOrder() throws IOException {
    String labels = labels("id,name,network,x,y,z/10,a,DMN,1,2,3/20,b,Visual,4,5,6/30,c,DMN,7,8,9");
    Region visual = new Region(new Region.Centre(4, 5, 6), "Visual");
    assertThat(read("b,a\n1.5,2\n3,1\n", labels).regions()).containsEntry("b", visual);
    assertThat(read("20,30\n1.5,2.5\n3.5,1.5\n", labels).table().names()).containsExactly("b", "c");
    assertThat(
            read("WM,p,q,r\n1,2,3,4\n2,1,4,3\n", labels, "--confounds=WM", "--exclude=a")
                .table()
                .names())
        .containsExactly("b", "c");
    refusal(() -> read("p,q\n1.5,2\n3,1\n", labels)).hasMessageContaining("3 regions");
  }

  @Test
  void refusesWhatCannotBeAveraged() throws IOException {
    int[] series = {1, 1, 1, 2};
    refusal(() -> read(SCAN)).hasMessageContaining("--atlas");
    refusal(() -> read(fixture("atlas.nii.gz"), atlas)).hasMessageContaining("single volume");
    refusal(() -> read(nifti(series, 2, new float[] {90, 0, 0}, new double[2]), atlas))
        .hasMessageContaining("No region of the atlas lies within");
    refusal(() -> read(nifti(series, 0, ORIGIN, new double[2]), atlas))
        .hasMessageContaining("singular");
    String few = labels("a/b/c");
    refusal(() -> read(SCAN, atlas, few)).hasMessageContaining("3 labels for the atlas's 4");
    Files.write(
        folder.resolve("atlas.nii.gz"),
        nifti(new int[] {2, 1, 1}, 2, ORIGIN, new double[] {1, 1.5}));
    refusal(() -> read(SCAN, atlas)).hasMessageContaining("whole numbers");
  }

  @Test
  void refusesAScanThatIsCutShort() {
    Random random = new Random(1);
    for (byte[] whole : new byte[][] {SCAN, Samples.gzip(SCAN)}) {
      for (int length : random.ints(20, 4, whole.length).toArray()) {
        refusal(() -> read(Arrays.copyOf(whole, length), atlas)).hasMessageContaining("cut short");
      }
    }
  }
}
