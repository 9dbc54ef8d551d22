package org.skipdown.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.input.Samples.codes;
import static org.skipdown.jobs.input.Samples.read;
import static org.skipdown.jobs.input.Samples.rows;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in many ways, reads as the clean CSV does. */
class TextFormsTest {
  private static final String BODY = body(Double::toString);
  private static final String CLEAN = "a,b,c,d\n" + BODY;

  private static String body(DoubleFunction<String> cell) {
    return Arrays.stream(Samples.table())
        .map(row -> Arrays.stream(row).mapToObj(cell).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String indexed(String format) {
    return IntStream.range(0, 12)
        .mapToObj(i -> String.format(Locale.ROOT, format, i) + BODY.lines().toList().get(i) + "\n")
        .collect(Collectors.joining());
  }

  static Stream<Named<String>> forms() {
    String spaces = CLEAN.replace(",", " ");
    return Stream.of(
        Named.of("clean", CLEAN),
        Named.of("tabs", CLEAN.replace(',', '\t')),
        Named.of("pipes", CLEAN.replace(',', '|')),
        Named.of("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
        Named.of("decimal commas and spaces", spaces.replace('.', ',')),
        Named.of(
            "quoted decimal commas", "a,b,c,d\n" + body(x -> ('"' + (x + "\"")).replace('.', ','))),
        Named.of("aligned", CLEAN.replace(",", "   ").replace("\n", "  \n  ")),
        Named.of("tabs and spaces", spaces.replaceAll("(?m)^(\\S+) ", "$1\t")),
        Named.of("padded", CLEAN.replace(",", " ,\u00a0")),
        Named.of("all quoted", CLEAN.replaceAll("[^,\n]+", " \"$0\"")),
        Named.of("single quotes", "'a','b','c','d'\n" + BODY),
        Named.of("CRLF", CLEAN.replace("\n", "\r\n") + "\u001a"),
        Named.of("CR", CLEAN.replace('\n', '\r')),
        Named.of("no last line end", CLEAN.strip()),
        Named.of("empty rows", CLEAN.replace("\n", "\n \n,,,\n")),
        Named.of("trailing separators", CLEAN.replace("\n", ",,\n")),
        Named.of("trailing separators below the header", "a,b,c,d\n" + BODY.replace("\n", ",\n")),
        Named.of("a trailing separator in the header", "a,b,c,d,\n" + BODY),
        Named.of("titles", "\"Pieman\" study, run 2\nTR,1.5\n\n" + CLEAN),
        Named.of("padded titles", "Study,,,\nSubject,12,,\n,,,\n" + CLEAN),
        Named.of("a title of words", "Run 2 of 3\n" + spaces),
        Named.of("bare units", "a,b,c,d\nmm,s,kg,m\n" + BODY),
        Named.of("groups and units", "left,,right,\na,b,c,d\n(mm),(s),(kg),(m)\n" + BODY),
        Named.of(
            "comments", "# it's \"open\n" + CLEAN.replaceFirst("5\n", "5\n# 1,2,3,4\n") + "# end"),
        Named.of("names on a # line", "# AFNI\n# a b c d\n" + BODY.replace(',', '\t')),
        Named.of("a code fence", "```csv\n" + CLEAN + "```\n"),
        Named.of("a sep line", "sep=;\n" + CLEAN.replace(',', ';')),
        Named.of("write.csv", "\"\",a,b,c,d\n" + indexed("\"%d\",")),
        Named.of("write.table", ("a,b,c,d\n" + indexed("\"s%d\",")).replace(',', ' ')),
        Named.of("pandas", ",a,b,c,d\n" + indexed("%d,")),
        Named.of("pandas twice", ",Unnamed: 0,a,b,c,d\n" + indexed("%d,%<d,")),
        Named.of(
            "Fortran",
            "a,b,c,d\n" + body(x -> String.format(Locale.ROOT, "%.8E", x).replace('E', 'D'))),
        Named.of("Unicode", CLEAN.replace('-', '−').replace('5', '５')));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsAsTheCleanFile(String text) {
    assertClean(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(String charset) {
    assertClean(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset))));
  }

  @Test
  void readsGzipAndUnmarkedUtf16() {
    assertClean(read(Samples.gzip(CLEAN.getBytes(UTF_8))));
    assertClean(read(CLEAN.getBytes(Charset.forName("UTF-16LE"))));
  }

  @Test
  void warnsThatItGuessedACodePage() {
    byte[] polish = ("żółć,é,c,d\n" + BODY).getBytes(Charset.forName("windows-1250"));
    assertThat(codes(read(polish))).containsExactly("encoding");
    assertThat(read(polish).table().names()).contains("é");
    Input told = read(polish, "--encoding", "windows-1250");
    assertThat(told.table().names()).startsWith("żółć");
    assertThat(told.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      value = {
        "0,1,2,3/0",
        "1,2,3,4/1",
        "2001,2002,2101,2102/2001",
        "\"9\",\"2\",\"2.5\",\"4\"/9",
        "x,7,8,9/x"
      })
  void recognisesAHeaderOfNumbers(String header, String first) {
    Input input = read(header + "\n" + BODY);
    assertThat(rows(input)).isDeepEqualTo(Samples.table());
    assertThat(input.table().names()).startsWith(first);
  }

  @Test
  void recognisesNumbersAboveWholeNumbersAndAboveRowNames() {
    assertThat(read("0,1,2\n1,0,1\n1,0,1\n0,1,0\n").table().rowCount()).isEqualTo(3);
    assertThat(rows(read(("0,1,2,3\n" + indexed("%d,")).replace(',', ' '))))
        .isDeepEqualTo(Samples.table());
  }

  @Test
  void keepsAFirstRowOfData() {
    assertThat(read(BODY).table().names()).containsExactly("V1", "V2", "V3", "V4");
    assertThat(read("0,0,0,0\n" + BODY).table().rowCount()).isEqualTo(13);
    assertThat(read("0,1\n1,1\n0,0\n1,0\n").table().rowCount()).isEqualTo(4);
    assertThat(read("0,1,2,3\n" + BODY, "--header", "no").table().rowCount()).isEqualTo(13);
  }

  @Test
  void keepsWhatQuotesHold() {
    Input input = read("\"x, y\",\"say \"\"z\"\"\",\"two\nlines\",PAR1\n" + BODY);
    assertThat(input.table().names()).containsExactly("x, y", "say \"z\"", "two lines", "PAR1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      value = {
        "1,234.5/0.25",
        "1.234,5/0,25",
        "1\u00a0234,5/0,25",
        "1’234.5/0.25",
        "1.2345×10³/2.5x10^-1",
        ".12345+004/.25Q0"
      })
  void readsGroupedAndScientificNumbers(String large, String small) {
    assertThat(rows(read("a;b\n" + large + ";" + small + "\n7;TRUE\n")))
        .isDeepEqualTo(new double[][] {{1234.5, 0.25}, {7, 1}});
  }

  private static void assertClean(Input input) {
    assertThat(rows(input)).isDeepEqualTo(Samples.table());
    assertThat(input.table().names()).containsExactly("a", "b", "c", "d");
    assertThat(input.warnings()).isEmpty();
  }
}
