package org.skipdown.jobs.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;

class LocationTest {
  @TempDir Path folder;

  /** Local files under another scheme, which only a spark.hadoop setting makes known. */
  public static final class Elsewhere extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("elsewhere:///");
    }

    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      return FileSystems.local()
          .getFileStatus(new org.apache.hadoop.fs.Path(path.toUri().getPath()));
    }
  }

  private static Location write(Location file, String text) throws IOException {
    try (OutputStream out = file.create()) {
      out.write(text.getBytes(UTF_8));
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b (2)", "12:30", "x[1]{2}", "50%20", "a#b?c"})
  void takesAnyLocalNameLiterally(String name) throws IOException {
    Location root = Location.of(folder.toString());
    Location file = write(root.resolve(name).resolve(name), "abc");
    assertThat(folder.resolve(name).resolve(name)).hasContent("abc");
    assertThat(file.parent().list()).containsExactly(file);
    assertThat(Location.of("file://" + file)).isEqualTo(file);
    assertThat(Location.glob(file.parent() + "/*")).containsExactly(file);
    // The test vector of FIPS 180-2.
    assertThat(file.sha256())
        .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  }

  @Test
  void resolvesPathsAndUris() {
    assertThat(Location.of("x").toString()).isEqualTo(Path.of("x").toAbsolutePath().toString());
    Location remote = Location.of("hdfs://name:8020/lab/manifest.csv").parent();
    assertThat(remote.resolve("../a/./b")).hasToString("hdfs://name:8020/a/b");
    assertThat(remote.resolve("file:/a")).hasToString("/a");
  }

  @Test
  void globsInOrderAndPassesOverHiddenNames() throws IOException {
    Location root = Location.of(folder.toString());
    Location second = write(root.resolve("s2/t.csv"), "");
    Location first = write(root.resolve("s1/t.csv"), "");
    Location deep = write(root.resolve("s1/func/u.csv"), "");
    write(root.resolve("s1/._t.csv"), "");
    assertThat(Location.glob(root + "/s[12]/*.{csv,tsv}")).containsExactly(first, second);
    assertThat(Location.glob(root + "/**/*.csv")).containsExactly(deep, first, second);
    assertThat(Location.glob(root + "/none/*")).isEmpty();
  }

  @Test
  void deletesALinkAndNotWhatItPointsTo() throws IOException {
    Location root = Location.of(folder.toString());
    Location kept = write(root.resolve("data/kept"), "");
    root.resolve("out").mkdirs();
    Files.createSymbolicLink(folder.resolve("out/link"), folder.resolve("data"));
    root.resolve("out").delete();
    assertThat(root.list()).containsExactly(kept.parent());
    assertThat(kept.exists()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "elsewhere://"})
  void writesRenamesAndReadsOnAnyFileSystem(String scheme) throws IOException {
    String setting = "spark.hadoop.fs.elsewhere.impl";
    System.setProperty(setting, Elsewhere.class.getName());
    try {
      Location root = Location.of(scheme + folder);
      Location table = write(root.resolve("table.csv"), "old");
      write(root.resolve("new"), "a,b\n1,2\n").renameTo(table);
      assertThat(root.list()).containsExactly(table);
      assertThat(Inputs.read(table, ReadOptions.defaults()).table().column(1)).containsExactly(2);
    } finally {
      System.clearProperty(setting);
    }
  }

  @Test
  void namesAnUnknownScheme() {
    assertThatThrownBy(() -> Location.of("nowhere:///x").exists())
        .isInstanceOf(IOException.class)
        .hasMessageContaining("nowhere");
  }
}
