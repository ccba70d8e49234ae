package org.cloverfield.stdlib.dom.xslt;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Writes the numbers of {@code xsl:number} by a format such as {@code 1.a)}. */
record NumberFormat(String groupSeparator, int groupSize) {
  private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final String LATIN = "abcdefghijklmnopqrstuvwxyz";
  private static final String GREEK = "αβγδεζηθικλμνξοπρστυφχψω";
  private static final int[] ROMAN_VALUES = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
  private static final List<String> ROMAN = Xsl.words("m cm d cd c xc l xl x ix v iv i");

  String apply(String format, List<Long> numbers) {
    List<String> tokens = TOKEN.matcher(format).results().map(MatchResult::group).toList();
    String[] between = TOKEN.split(format, -1);
    if (numbers.isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder(between[0]);
    for (int i = 0; i < numbers.size(); i++) {
      int place = Math.min(i, tokens.size() - 1);
      text.append(i == 0 ? "" : place > 0 ? between[place] : ".");
      text.append(write(numbers.get(i), place < 0 ? "1" : tokens.get(place)));
    }
    return text.append(tokens.isEmpty() ? "" : between[tokens.size()]).toString();
  }

  private String write(long number, String token) {
    String lower = token.toLowerCase(Locale.ROOT);
    String letters =
        switch (number == 0 ? "" : lower) {
          case "a" -> alphabetic(number, LATIN);
          case "α" -> alphabetic(number, GREEK);
          case "i" -> number < 4000 ? roman(number) : null;
          default -> null;
        };
    if (letters == null) {
      return decimal(number, token);
    }
    return lower.equals(token) ? letters : letters.toUpperCase(Locale.ROOT);
  }

  private static String alphabetic(long number, String alphabet) {
    StringBuilder letters = new StringBuilder();
    for (long rest = number; rest > 0; rest = (rest - 1) / alphabet.length()) {
      letters.append(alphabet.charAt((int) ((rest - 1) % alphabet.length())));
    }
    return letters.reverse().toString();
  }

  private static String roman(long number) {
    StringBuilder letters = new StringBuilder();
    long rest = number;
    for (int i = 0; i < ROMAN_VALUES.length; i++) {
      letters.repeat(ROMAN.get(i), (int) (rest / ROMAN_VALUES[i]));
      rest %= ROMAN_VALUES[i];
    }
    return letters.toString();
  }

  /** A token of digits gives the least width, and the script of the digits. */
  private String decimal(long number, String token) {
    boolean isDigits = token.codePoints().allMatch(Character::isDigit);
    int first = isDigits ? token.codePointAt(0) : '0';
    int zero = first - Character.digit(first, 10);
    String digits = Long.toString(number);
    int width = isDigits ? token.codePointCount(0, token.length()) : 1;
    digits = "0".repeat(Math.max(0, width - digits.length())) + digits;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < digits.length(); i++) {
      if (i > 0 && groupSize > 0 && (digits.length() - i) % groupSize == 0) {
        text.append(groupSeparator);
      }
      text.appendCodePoint(zero + digits.charAt(i) - '0');
    }
    return text.toString();
  }
}
