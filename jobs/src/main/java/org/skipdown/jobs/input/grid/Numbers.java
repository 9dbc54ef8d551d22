package org.skipdown.jobs.input.grid;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number as programs and people write it, correctly rounded. */
public final class Numbers {
  private static final int EXACT_DIGITS = 15;
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  private static final String MINUS_SIGNS = "−–‒‐‑﹣－";
  private static final Pattern TIMES_TEN =
      Pattern.compile(" ?[×x*·] ?10(?:\\^([-+]?\\d+)|([" + SUPERSCRIPTS + "]+))$");

  /** Fortran drops the letter before an exponent of three digits: 0.15-100. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("(\\.\\d+)([-+]\\d{3})$");

  private static final Pattern LETTER_EXPONENT = Pattern.compile("(?<=[\\d.])[dDqQ](?=[-+]?\\d+$)");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([, '’])\\d{3}(\\1\\d{3}){0,6}(\\.\\d+)?");

  private Numbers() {}

  /** Returns the number in a trimmed cell, or NaN if it holds none. */
  public static double parse(String cell, boolean decimalComma) {
    String text = decimalComma ? swapMarks(cell) : cell;
    double value = plain(text);
    return Double.isNaN(value) && !text.isEmpty() ? unusual(text) : value;
  }

  private static String swapMarks(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] == ',' ? '.' : chars[i] == '.' ? ',' : chars[i];
    }
    return new String(chars);
  }

  /** Reads a sign, digits with a point, and an exponent. Java's own parser also takes 1f and 2d. */
  private static double plain(String text) {
    int end = text.length();
    int at = end > 0 && isSign(text.charAt(0)) ? 1 : 0;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (; at < end; at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
      } else if (c == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    if (digits == 0 || (at < end && !isExponent(text, at))) {
      return Double.NaN;
    }
    if (at < end || digits > EXACT_DIGITS) {
      return NumberInput.parseDouble(text, true);
    }
    // Both operands are exact, so the one division rounds correctly.
    double value = mantissa / EXACT_POWERS[point < 0 ? 0 : digits - point];
    return text.charAt(0) == '-' ? -value : value;
  }

  private static boolean isExponent(String text, int start) {
    if ((text.charAt(start) | ' ') != 'e' || start + 1 == text.length()) {
      return false;
    }
    int first = isSign(text.charAt(start + 1)) ? start + 2 : start + 1;
    int at = first;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at == text.length() && at > first;
  }

  private static double unusual(String cell) {
    String text = ascii(cell);
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true" -> 1;
      case "false" -> 0;
      case "inf", "+inf", "infinity", "+infinity", "∞", "1.#inf" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity", "-∞", "-1.#inf" -> Double.NEGATIVE_INFINITY;
      default -> Character.isLetter(text.charAt(0)) ? Double.NaN : plain(standard(text));
    };
  }

  private static String standard(String text) {
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()) {
      return text.replace(grouped.group(1), "");
    }
    Matcher power = TIMES_TEN.matcher(text);
    if (power.find()) {
      StringBuilder written = new StringBuilder(text.substring(0, power.start())).append('e');
      if (power.group(1) != null) {
        return written.append(power.group(1)).toString();
      }
      power.group(2).chars().forEach(c -> written.append(lowered(c)));
      return written.toString();
    }
    return BARE_EXPONENT.matcher(LETTER_EXPONENT.matcher(text).replaceAll("e")).replaceAll("$1e$2");
  }

  private static char lowered(int superscript) {
    return "0123456789-+".charAt(SUPERSCRIPTS.indexOf(superscript));
  }

  /** Maps other scripts' digits and signs. NFKC would not do: it turns 2² into 22. */
  private static String ascii(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c < 128) {
        continue;
      }
      if (Character.isDigit(c)) {
        chars[i] = Character.forDigit(Character.digit(c, 10), 10);
      } else if (MINUS_SIGNS.indexOf(c) >= 0) {
        chars[i] = '-';
      } else if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      } else if (c == '．' || c == '٫') {
        chars[i] = '.';
      } else if (c == '＋') {
        chars[i] = '+';
      } else if (c == 'ｅ' || c == 'Ｅ') {
        chars[i] = 'e';
      }
    }
    return new String(chars);
  }

  private static boolean isSign(char c) {
    return c == '-' || c == '+';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
