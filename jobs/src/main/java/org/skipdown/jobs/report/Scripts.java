package org.skipdown.jobs.report;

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
  private static final Pattern EXPORT = Pattern.compile("\nexport (?=\\w+ (\\w+))");

  private final Set<String> linked = new HashSet<>();
  private final StringBuilder script = new StringBuilder();

  private Scripts() {}

  /** Returns d3 with its licence, then a job's main module after all that it imports. */
  static String of(String job) {
    Scripts scripts = new Scripts();
    scripts.script.append("/*! d3, ISC licence\n\n").append(Page.resource(D3 + "LICENSE"));
    scripts.script.append("*/\n").append(Page.resource(D3 + "dist/d3.min.js"));
    scripts.script.append("\n(() => {\n\"use strict\";\nconst modules = {};\n");
    scripts.link(job + "/main.js");
    return scripts.script.append("})();\n").toString();
  }

  private void link(String module) {
    if (!linked.add(module)) {
      return;
    }
    String source = Page.resource("scripts/" + module);
    StringBuilder body = new StringBuilder();
    Matcher imported = IMPORT.matcher(source);
    while (imported.lookingAt()) {
      link(imported.group(2));
      body.append("const ").append(imported.group(1));
      body.append(" = modules[\"").append(imported.group(2)).append("\"];\n");
      imported.region(imported.end(), source.length());
    }
    List<String> names = new ArrayList<>();
    Matcher exported = EXPORT.matcher("\n".concat(source.substring(imported.regionStart())));
    while (exported.find()) {
      names.add(exported.group(1));
      exported.appendReplacement(body, "\n");
    }
    script.append("modules[\"").append(module).append("\"] = (() => {\n");
    script.append(exported.appendTail(body));
    script.append("return { ").append(String.join(", ", names)).append(" };\n})();\n");
  }
}
