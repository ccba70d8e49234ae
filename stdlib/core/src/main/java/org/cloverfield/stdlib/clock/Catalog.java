package org.cloverfield.stdlib.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * A locale's names and formats, under the keys of TIP 173. What a script has put in the msgcat
 * catalog of {@code ::tcl::clock} comes first, then the JDK's locale data, then the root locale.
 */
final class Catalog {
  private static final String ROOT =
      """
      AM am PM pm BCE B.C.E. CE C.E. GREGORIAN_CHANGE_DATE 2299161 LOCALE_ERAS {} LOCALE_NUMERALS {}
      DATE_FORMAT %m/%d/%Y TIME_FORMAT %H:%M:%S DATE_TIME_FORMAT {%a %b %e %H:%M:%S %Y}
      TIME_FORMAT_12 {%I:%M:%S %P} TIME_FORMAT_24 %H:%M TIME_FORMAT_24_SECS %H:%M:%S
      LOCALE_DATE_FORMAT %m/%d/%Y LOCALE_TIME_FORMAT %H:%M:%S LOCALE_YEAR_FORMAT %EC%Ey
      LOCALE_DATE_TIME_FORMAT {%a %b %e %H:%M:%S %Y}
      DAYS_OF_WEEK_ABBREV {Sun Mon Tue Wed Thu Fri Sat}
      DAYS_OF_WEEK_FULL {Sunday Monday Tuesday Wednesday Thursday Friday Saturday}
      MONTHS_ABBREV {Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec}
      MONTHS_FULL {January February March April May June July August September October November December}
      """;

  /** The first Gregorian day where a language is spoken, if that was not in October 1582. */
  private static final String CALENDAR_CHANGES =
      "en 2361222 fr 2299227 de 2342032 nb 2342032 nn 2342032 no 2342032 da 2342032 sv 2361390"
          + " ru 2421639 ro 2422063 el 2423480 hu 2301004";

  private static final Map<String, String> SHORTHANDS =
      Map.of(
          "%c",
          "DATE_TIME_FORMAT",
          "%x",
          "DATE_FORMAT",
          "%X",
          "TIME_FORMAT",
          "%r",
          "TIME_FORMAT_12",
          "%R",
          "TIME_FORMAT_24",
          "%T",
          "TIME_FORMAT_24_SECS",
          "%Ec",
          "LOCALE_DATE_TIME_FORMAT",
          "%Ex",
          "LOCALE_DATE_FORMAT",
          "%EX",
          "LOCALE_TIME_FORMAT",
          "%EY",
          "LOCALE_YEAR_FORMAT");
  private static final int DEEPEST_SHORTHAND = 4;

  private static final int RECENT_FORMATS = 64;

  private final Map<String, Value> entries = new HashMap<>();
  private final Map<String, List<String>> recentFormats = new HashMap<>();

  Catalog(Interp interp, String locale) {
    ListValue root = Text.of(ROOT).asList();
    for (int i = 0; i < root.size(); i += 2) {
      entries.put(root.get(i).toString(), root.get(i + 1));
    }
    String[] parts = locale.split("_", -1);
    Value change = Text.of(CALENDAR_CHANGES).asDict().get(parts[0]);
    if (change != null) {
      entries.put("GREGORIAN_CHANGE_DATE", change);
    }
    String country = parts.length > 1 ? parts[1] : "";
    boolean likeRoot = parts[0].equals("en") && (country.isEmpty() || country.equals("us"));
    if (!likeRoot && Arrays.asList(Locale.getISOLanguages()).contains(parts[0])) {
      entries.putAll(JdkLocale.entriesOf(Locale.of(parts[0], country)));
    }
    if (hasMessageCatalogs(interp)) {
      takeFromScripts(interp, locale);
    }
  }

  static boolean hasMessageCatalogs(Interp interp) {
    Namespace msgcat = interp.global().find("::msgcat");
    return msgcat != null && msgcat.command("mcpackagelocale") != null;
  }

  private void takeFromScripts(Interp interp, String locale) {
    inClockNamespace(interp, "::msgcat::mcpackagelocale", "set", locale);
    for (Map.Entry<String, Value> entry : entries.entrySet()) {
      if (inClockNamespace(interp, "::msgcat::mcexists", "-exactnamespace", entry.getKey())
          .asBoolean()) {
        entry.setValue(inClockNamespace(interp, "::msgcat::mc", entry.getKey()));
      }
    }
  }

  private static Value inClockNamespace(Interp interp, String... words) {
    ListValue command = ListValue.ofStrings(words);
    return interp.inNamespace(
        interp.global().obtain("::tcl::clock"),
        command.toArray(),
        null,
        () -> interp.evaluate(command));
  }

  Value get(String key) {
    return Objects.requireNonNull(entries.get(key));
  }

  /** One of a list of names, or the empty string if the list is short. */
  String name(String key, int index) {
    ListValue names = get(key).asList();
    return index >= 0 && index < names.size() ? names.get(index).toString() : "";
  }

  String numeral(long number) {
    return get("LOCALE_NUMERALS").isEmpty() || number < 0 || number >= 100
        ? TimeFormatter.pad(number, 2, '0')
        : name("LOCALE_NUMERALS", (int) number);
  }

  long calendarChange() {
    return get("GREGORIAN_CHANGE_DATE").asLong();
  }

  /**
   * Cuts a format into groups and single characters, spelling out the groups that stand for others.
   */
  List<String> tokens(String format) {
    List<String> tokens = recentFormats.get(format);
    if (tokens == null) {
      tokens = new ArrayList<>();
      addTokens(format, tokens, 0);
      if (recentFormats.size() == RECENT_FORMATS) {
        recentFormats.clear();
      }
      recentFormats.put(format, tokens);
    }
    return tokens;
  }

  private void addTokens(String format, List<String> tokens, int depth) {
    for (int i = 0; i < format.length(); ) {
      int length = 1;
      if (format.charAt(i) == '%' && i + 1 < format.length()) {
        length = "EO".indexOf(format.charAt(i + 1)) >= 0 && i + 2 < format.length() ? 3 : 2;
      }
      String token = format.substring(i, i + length);
      String meaning =
          switch (token) {
            case "%D" -> "%m/%d/%Y";
            case "%+" -> "%a %b %e %H:%M:%S %Z %Y";
            default -> SHORTHANDS.containsKey(token) ? get(SHORTHANDS.get(token)).toString() : null;
          };
      if (meaning != null && depth < DEEPEST_SHORTHAND) {
        addTokens(meaning, tokens, depth + 1);
      } else {
        tokens.add(token);
      }
      i += length;
    }
  }
}
