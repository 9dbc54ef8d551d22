package org.skipdown.jobs.input.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;

/** Turns bytes into text. Unicode is recognised; only a code page has to be named. */
final class Decoding {
  private static final String MARK = "\uFEFF";
  private static final String DOS_END = "\u001A";

  private Decoding() {}

  static String decode(byte[] bytes, @Nullable String encoding, Notes notes) {
    Charset codePage = charset(encoding == null ? "windows-1252" : encoding);
    Optional<Charset> marked = marked(bytes).or(() -> unmarkedUtf16(bytes));
    if (marked.isPresent()) {
      return checked(
          strictly(bytes, marked.get())
              .orElseThrow(() -> Source.corrupt("text", "it is not valid " + marked.get())));
    }
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') < 0 || strictly(bytes, UTF_8).isPresent()) {
      return checked(text);
    }
    if (encoding == null) {
      notes.warn(
          "encoding",
          "The text is not UTF-8 and was read as windows-1252. If names look wrong, give its code"
              + " page, as in --encoding windows-1250.");
      return checked(new String(bytes, codePage));
    }
    return checked(
        strictly(bytes, codePage)
            .orElseThrow(() -> Words.refusal("The text is not %s. Check --encoding.", codePage)));
  }

  private static String checked(String text) {
    if (text.indexOf('\0') >= 0) {
      throw Words.refusal(
          "The file is corrupt, or is not in a format that skipdown reads: text, npy, npz, MAT (v5"
              + " to v7.3), HDF5, xlsx, Parquet, NIfTI or CIFTI.");
    }
    return text.substring(
        text.startsWith(MARK) ? 1 : 0, text.length() - (text.endsWith(DOS_END) ? 1 : 0));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--encoding " + Words.quote(name) + " is unknown. Use a name such as windows-1250.", e);
    }
  }

  private static Optional<Charset> marked(byte[] bytes) {
    // UTF-32LE comes first because its mark starts with that of UTF-16LE.
    for (Charset charset :
        List.of(
            Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8)) {
      byte[] mark = MARK.getBytes(charset);
      if (Arrays.equals(mark, 0, mark.length, bytes, 0, Math.min(mark.length, bytes.length))) {
        return Optional.of(charset);
      }
    }
    return Optional.empty();
  }

  /** Digits in UTF-16 leave every other byte zero. */
  private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
    int pairs = Math.min(bytes.length / 2, 2048);
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (2 * Math.max(zeros[0], zeros[1]) <= pairs || 20 * Math.min(zeros[0], zeros[1]) > pairs) {
      return Optional.empty();
    }
    return Optional.of(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE);
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
