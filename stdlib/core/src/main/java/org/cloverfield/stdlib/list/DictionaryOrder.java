package org.cloverfield.stdlib.list;

/**
 * The order of {@code -dictionary}: runs of digits compare as numbers and letters without regard to
 * case. Between texts that are otherwise equal, the first difference in case or in leading zeros
 * decides.
 */
final class DictionaryOrder {
  private DictionaryOrder() {}

  static int compare(String left, String right) {
    int i = 0;
    int j = 0;
    int tieBreak = 0;
    while (i < left.length() && j < right.length()) {
      int a = left.codePointAt(i);
      int b = right.codePointAt(j);
      int leftEnd = i + Character.charCount(a);
      int rightEnd = j + Character.charCount(b);
      int order = 0;
      int minor = 0;
      if (isDigit(a) && isDigit(b)) {
        leftEnd = afterDigits(left, i);
        rightEnd = afterDigits(right, j);
        order = compareNumbers(left, i, leftEnd, right, j, rightEnd);
        minor = (leftEnd - i) - (rightEnd - j);
      } else if (a != b) {
        order = Character.toLowerCase(a) - Character.toLowerCase(b);
        minor = Boolean.compare(Character.isLowerCase(a), Character.isLowerCase(b));
      }
      if (order != 0) {
        return order;
      }
      tieBreak = tieBreak != 0 ? tieBreak : minor;
      i = leftEnd;
      j = rightEnd;
    }
    return i < left.length() ? 1 : j < right.length() ? -1 : tieBreak;
  }

  /**
   * Text whose plain order never contradicts this one, cut once it has some length. A number
   * becomes a zero, the count of its significant digits, and those digits.
   */
  static String plainPrefix(String text, int length) {
    StringBuilder prefix = new StringBuilder();
    int at = 0;
    while (at < text.length() && prefix.length() < length) {
      int end = afterDigits(text, at);
      if (end == at) {
        prefix.append(Character.toLowerCase(text.charAt(at++)));
      } else {
        while (at < end && text.charAt(at) == '0') {
          at++;
        }
        prefix
            .append('0')
            .append((char) Math.min(end - at, Character.MAX_VALUE))
            .append(text, at, end);
        at = end;
      }
    }
    return prefix.toString();
  }

  private static int compareNumbers(
      String left, int leftStart, int leftEnd, String right, int rightStart, int rightEnd) {
    for (int place = Math.max(leftEnd - leftStart, rightEnd - rightStart); place > 0; place--) {
      char a = leftEnd - place < leftStart ? '0' : left.charAt(leftEnd - place);
      char b = rightEnd - place < rightStart ? '0' : right.charAt(rightEnd - place);
      if (a != b) {
        return a - b;
      }
    }
    return 0;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static int afterDigits(String text, int start) {
    int end = start;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
