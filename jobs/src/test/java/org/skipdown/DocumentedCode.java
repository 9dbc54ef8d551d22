package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A class that a page under docs/reference shows.
 *
 * @param folder where it is compiled
 */
public record DocumentedCode(String page, String className, Path folder) {
  private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  /** Compiles the class and calls one of its static methods. */
  public Object call(String name, Object... arguments)
      throws IOException, ReflectiveOperationException {
    Path source = Files.writeString(folder.resolve(className + ".java"), source());
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .as("the status of compiling %s", className)
        .isZero();
    URL[] urls = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader())) {
      Method method =
          Stream.of(loader.loadClass(className).getMethods())
              .filter(candidate -> candidate.getName().equals(name))
              .findFirst()
              .orElseThrow();
      return method.invoke(null, arguments);
    }
  }

  private String source() throws IOException {
    String text =
        Files.readString(Path.of(System.getProperty("skipdown.home"), "docs/reference", page));
    Pattern declaration = Pattern.compile("(class|record) " + className + "\\b");
    return BLOCK
        .matcher(text)
        .results()
        .map(block -> block.group(1))
        .filter(code -> declaration.matcher(code).find())
        .findFirst()
        .orElseThrow();
  }
}
