package org.cloverfield.stdlib.clock;

import java.text.DateFormatSymbols;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The JDK's names and formats for a locale, as entries of a {@link Catalog}. */
final class JdkLocale {
  private final Map<String, Value> entries = new HashMap<>();

  private JdkLocale() {}

  static Map<String, Value> entriesOf(Locale locale) {
    JdkLocale data = new JdkLocale();
    data.read(locale);
    return data.entries;
  }

  private void read(Locale locale) {
    DateFormatSymbols symbols = DateFormatSymbols.getInstance(locale);
    putNames("MONTHS_FULL", symbols.getMonths(), 0, 12);
    putNames("MONTHS_ABBREV", symbols.getShortMonths(), 0, 12);
    putNames("DAYS_OF_WEEK_FULL", symbols.getWeekdays(), 1, 8);
    putNames("DAYS_OF_WEEK_ABBREV", symbols.getShortWeekdays(), 1, 8);
    entries.put("AM", Text.of(symbols.getAmPmStrings()[0]));
    entries.put("PM", Text.of(symbols.getAmPmStrings()[1]));
    entries.put("BCE", Text.of(symbols.getEras()[0]));
    entries.put("CE", Text.of(symbols.getEras()[1]));
    putFormat("DATE_FORMAT", FormatStyle.SHORT, null, locale);
    putFormat("TIME_FORMAT", null, FormatStyle.MEDIUM, locale);
    putFormat("DATE_TIME_FORMAT", FormatStyle.MEDIUM, FormatStyle.MEDIUM, locale);
  }

  private void putNames(String key, String[] names, int from, int to) {
    entries.put(key, ListValue.ofStrings(Arrays.copyOfRange(names, from, to)));
  }

  private void putFormat(
      String key, @Nullable FormatStyle date, @Nullable FormatStyle time, Locale locale) {
    String pattern =
        DateTimeFormatterBuilder.getLocalizedDateTimePattern(
            date, time, IsoChronology.INSTANCE, locale);
    StringBuilder format = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < pattern.length(); i++) {
      char letter = pattern.charAt(i);
      if (letter == '\'') {
        quoted = !quoted;
      } else if (quoted || letter > 'z' || !Character.isLetter(letter)) {
        format.append(Character.isSpaceChar(letter) ? ' ' : letter);
      } else {
        int first = i;
        while (i + 1 < pattern.length() && pattern.charAt(i + 1) == letter) {
          i++;
        }
        format.append(group(letter, i - first + 1));
      }
    }
    entries.put(key, Text.of(format.toString()));
    entries.put("LOCALE_" + key, Text.of(format.toString()));
  }

  private static String group(char letter, int count) {
    return switch (letter) {
      case 'y', 'u' -> "%Y";
      case 'M', 'L' -> count <= 2 ? "%m" : count == 3 ? "%b" : "%B";
      case 'd' -> "%d";
      case 'E' -> count <= 3 ? "%a" : "%A";
      case 'H', 'k' -> "%H";
      case 'h', 'K' -> "%I";
      case 'm' -> "%M";
      case 's' -> "%S";
      case 'a', 'B' -> "%P";
      case 'G' -> "%EE";
      default -> "";
    };
  }
}
