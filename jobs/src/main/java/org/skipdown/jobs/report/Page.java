package org.skipdown.jobs.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;

/**
 * A report's HTML. Users' text enters it in two ways only: escaped, and as JSON with no {@code <}.
 *
 * @param job names the template and the main script
 * @param summary sentences for readers whose mail preview runs no scripts
 * @param sharedScript the address of the script; null to hold it in the page
 */
record Page(
    String job, String title, List<String> summary, Json.Fields data, @Nullable String sharedScript)
    implements Content {
  private static final List<String> STYLES = List.of("page", "controls", "tables");

  @Override
  public void writeTo(Writer out) throws IOException {
    String template = resource("templates/page.html");
    int done = 0;
    for (int slot = template.indexOf("{{"); slot >= 0; slot = template.indexOf("{{", done)) {
      out.write(template, done, slot - done);
      done = template.indexOf("}}", slot) + 2;
      fill(template.substring(slot + 2, done - 2), out);
    }
    out.write(template, done, template.length() - done);
  }

  private void fill(String slot, Writer out) throws IOException {
    switch (slot) {
      case "job" -> out.write(job);
      case "title" -> out.write(escape(title));
      case "body" -> out.write(resource("templates/" + job + ".html"));
      case "summary" -> {
        for (String sentence : summary) {
          out.append("<p class=\"typed\">").append(escape(sentence)).append("</p>\n");
        }
      }
      case "styles" -> {
        out.write("<style>\n");
        for (String name : STYLES) {
          out.write(resource("styles/" + name + ".css"));
        }
        out.write("</style>");
      }
      case "scripts" -> scripts(out);
      default -> throw new IllegalStateException("The template has an unknown slot: " + slot);
    }
  }

  private void scripts(Writer out) throws IOException {
    StringWriter json = new StringWriter();
    Json.of(data).writeTo(json);
    out.write("<script id=\"data\" type=\"application/json\">");
    out.append(json.toString().replace("<", "\\u003c")).append("</script>\n");
    if (sharedScript == null) {
      out.write("<script>\n");
      Scripts.write(job, out);
      out.write("</script>");
    } else {
      out.append("<script src=\"../../" + CohortReport.TITLES + "\"></script>\n");
      out.append("<script src=\"").append(sharedScript).append("\"></script>");
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** Returns a resource's text, with the same line ends whatever the checkout's. */
  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
