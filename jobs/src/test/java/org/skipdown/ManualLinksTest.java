package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualLinksTest {
  private static final Path HOME = Path.of(System.getProperty("skipdown.home"));
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)#?([^)\\s]*)\\)");

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void everyLinkLeadsSomewhereAndEveryPageIsLinked() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(HOME.resolve("CONTRIBUTING.md")));
    try (Stream<Path> files = Files.walk(HOME.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    List<Path> linked = new ArrayList<>();
    List<String> broken = new ArrayList<>();
    for (Path page : Stream.concat(pages.stream(), Stream.of(HOME.resolve("README.md"))).toList()) {
      for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target =
            link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
        linked.add(target);
        if (!Files.exists(target)
            || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
          broken.add(HOME.relativize(page) + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
    assertThat(linked).containsAll(pages);
  }
}
