package org.skipdown.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.skipdown.jobs.cli.Main;
import org.skipdown.ml.SkipdownEstimator;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What a program can depend on, a line for each thing, read from the classes on the class path. */
final class Signatures {
  private static final Pattern PUBLIC =
      Pattern.compile("org\\.skipdown(\\.(data|graph|invariant|option|result|ml))?");

  private Signatures() {}

  /** Prints the list, which a new release stores as its {@code signatures.txt}. */
  public static void main(String[] arguments) {
    all().forEach(System.out::println);
  }

  static Set<String> all() {
    Set<String> lines = new TreeSet<>(flags());
    for (JavaClass imported :
        new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.skipdown")) {
      if (PUBLIC.matcher(imported.getPackageName()).matches() && isVisible(imported.reflect())) {
        describe(imported.reflect(), lines::add);
      }
    }
    for (Param<?> param : new SkipdownEstimator().params()) {
      lines.add("param " + param.name() + " " + param.getClass().getSimpleName());
    }
    return lines.stream()
        .map(line -> line.replaceAll("\\bjava\\.(lang|util)\\.|org\\.skipdown\\.", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static void describe(Class<?> type, Consumer<String> lines) {
    lines.accept(type.toGenericString());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> lines.accept(type.getName() + " extends " + parent.getTypeName()));
    Stream.of(type.getFields())
        .filter(field -> field.getDeclaringClass() == type)
        .map(Field::toGenericString)
        .forEach(lines);
    Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(lines);
    Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
        .map(Method::toGenericString)
        .forEach(lines);
    if (type.isInterface() && !type.isSealed()) {
      // A further abstract method would break users' own implementations.
      lines.accept(
          type.getName()
              + " requires "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
  }

  private static List<String> flags() {
    List<String> lines = new ArrayList<>();
    new CommandLine(Main.class)
        .getSubcommands()
        .forEach(
            (name, command) -> {
              for (OptionSpec option : command.getCommandSpec().options()) {
                String takes =
                    (option.arity().min() > 0 ? " VALUE" : "")
                        + (option.isMultiValue() ? " repeatable" : "")
                        + (option.required() ? " required" : "");
                Stream.of(option.names())
                    .forEach(flag -> lines.add("flag " + name + " " + flag + takes));
              }
            });
    return lines;
  }
}
