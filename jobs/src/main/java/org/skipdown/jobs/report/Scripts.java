package org.skipdown.jobs.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Links a report's JavaScript modules into one script, as browsers load no modules from disk.
 *
 * <p>It knows two forms, which the linter enforces: {@code import { a, b } from
 * "../folder/file.js";} at the top, and {@code export} before a {@code function} or {@code const}.
 * Modules must not import each other in a circle.
 */
final class Scripts {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final Pattern IMPORT =
      Pattern.compile("import (\\{[^}]*\\}) from \"\\.\\./([^\"]+)\";\\s*");
  private static final String EXPORT = "export ";
  private static final Pattern DECLARATION = Pattern.compile("\\w+ (\\w+)");

  private final Set<String> linked = new HashSet<>();
  private final Writer out;

  private Scripts(Writer out) {
    this.out = out;
  }

  /** Writes d3 with its licence, then a job's main module after all that it imports. */
  static void write(String job, Writer out) throws IOException {
    out.append("/*! d3, ISC licence\n\n").append(Page.resource(D3 + "LICENSE"));
    out.append("*/\n").append(Page.resource(D3 + "dist/d3.min.js"));
    out.append("\n(() => {\n\"use strict\";\nconst modules = {};\n");
    new Scripts(out).link(job.concat("/main.js"));
    out.append("})();\n");
  }

  private void link(String module) throws IOException {
    if (!linked.add(module)) {
      return;
    }
    String source = Page.resource("scripts/".concat(module));
    StringBuilder imports = new StringBuilder();
    Matcher imported = IMPORT.matcher(source);
    while (imported.lookingAt()) {
      link(imported.group(2));
      imports.append("const ").append(imported.group(1));
      imports.append(" = modules[\"").append(imported.group(2)).append("\"];\n");
      imported.region(imported.end(), source.length());
    }
    out.append("modules[\"").append(module).append("\"] = (() => {\n").append(imports);
    List<String> names = new ArrayList<>();
    int done = imported.regionStart();
    for (int at = source.indexOf(EXPORT, done); at >= 0; at = source.indexOf(EXPORT, at + 1)) {
      Matcher declared = DECLARATION.matcher(source).region(at + EXPORT.length(), source.length());
      if ((at == 0 || source.charAt(at - 1) == '\n') && declared.lookingAt()) {
        names.add(declared.group(1));
        out.write(source, done, at - done);
        done = declared.start();
      }
    }
    out.write(source, done, source.length() - done);
    out.append("return { ").append(String.join(", ", names)).append(" };\n})();\n");
  }
}
