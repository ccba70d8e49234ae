package org.cloverfield.stdlib.clock;

import java.time.DateTimeException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Environment;

/**
 * {@code clock format}, {@code scan} and {@code add}, and the zones and locales that they have
 * loaded.
 */
@Safe
@NeverYields
final class ClockCommands {
  private static final String COMMON = " ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?";
  private static final String FORMAT_USAGE = "clockval ?-format string?" + COMMON;
  private static final String SCAN_USAGE = "string ?-base seconds? ?-format string?" + COMMON;
  private static final String ADD_USAGE = "clockval ?number units?..." + COMMON;

  private final Interp interp;
  private final Zones zones;
  private final Map<String, Catalog> catalogs = new HashMap<>();

  private ClockCommands(Interp interp) {
    this.interp = interp;
    zones = new Zones(interp);
  }

  private static ClockCommands of(Interp interp) {
    return interp.service(ClockCommands.class, ClockCommands::new);
  }

  private static void checkPairs(Call call) {
    if (call.words().length % 2 == 1) {
      throw call.wrongArguments().withErrorCode("CLOCK", "wrongNumArgs");
    }
  }

  /** The full name of an option. Only {@code clock format} words its error as other commands do. */
  private static String option(Value word, boolean usualWording, String... names) {
    try {
      return Usage.option(word, "option", names);
    } catch (ScriptError error) {
      error.withErrorCode("CLOCK", "badOption", word.toString());
      String choices = Usage.choices(Arrays.asList(names)).replace(", or", " or");
      throw usualWording
          ? error
          : error.withMessage("bad option \"" + word + "\", must be " + choices);
    }
  }

  private Zone zone(Map<String, Value> options) {
    Value gmt = options.get("-gmt");
    if (gmt != null && options.containsKey("-timezone")) {
      throw new ScriptError(
          "cannot use -gmt and -timezone in same call", "CLOCK", "gmtWithTimezone");
    }
    return zones.get(
        gmt != null && gmt.asBoolean()
            ? ":GMT"
            : options.getOrDefault("-timezone", Text.EMPTY).toString());
  }

  private Catalog catalog(Map<String, Value> options) {
    String locale =
        options.getOrDefault("-locale", Text.of("c")).toString().toLowerCase(Locale.ROOT);
    if (locale.equals("current") || locale.equals("system")) {
      locale = currentLocale();
    }
    Catalog catalog = catalogs.get(locale);
    if (catalog == null) {
      catalog = new Catalog(interp, locale);
      catalogs.put(locale, catalog);
    }
    return catalog;
  }

  private String currentLocale() {
    if (Catalog.hasMessageCatalogs(interp)) {
      return interp.invoke(Text.of("::msgcat::mclocale")).toString();
    }
    for (String variable : List.of("LC_ALL", "LC_MESSAGES", "LANG")) {
      String name = Environment.of(interp).get(variable);
      if (name != null && !name.isEmpty()) {
        return name.replaceFirst("[.@].*", "").toLowerCase(Locale.ROOT);
      }
    }
    return "c";
  }

  private static long seconds(Value word) {
    if (word.asInteger() instanceof Int time) {
      return time.value;
    }
    throw new ScriptError("integer value too large to represent", "CLOCK", "dateTooLarge");
  }

  private static ScriptError tooLarge() {
    return new ScriptError("requested date too large to represent", "CLOCK", "dateTooLarge");
  }

  @Builtin(
      name = "clock format",
      usage = FORMAT_USAGE,
      summary = "Writes a time as text.",
      example = "clock format 0 -format %Y-%m-%d -gmt 1 => 1970-01-01",
      roles = "TEXT*",
      options =
          """
          -format string: Gives the layout, with fields such as %Y, %m, %d, %H, %M and %S.
          -timezone zone: Names the time zone, such as :Europe/Paris.
          -gmt boolean: If true, uses UTC.
          -locale name: Chooses the language and the customs.
          """)
  static String format(Interp interp, Call call, Value... words) {
    checkPairs(call);
    Map<String, Value> options = new HashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      options.put(option(words[i], true, "-format", "-gmt", "-locale", "-timezone"), words[i + 1]);
    }
    long time = seconds(words[0]);
    Value format = options.get("-format");
    try {
      return new TimeFormatter(time, of(interp).zone(options), of(interp).catalog(options))
          .format(format == null ? "%a %b %d %H:%M:%S %Z %Y" : format.toString());
    } catch (DateTimeException | ArithmeticException outOfRange) {
      throw tooLarge();
    }
  }

  @Builtin(
      name = "clock scan",
      usage = SCAN_USAGE,
      summary = "Reads a time from text.",
      example = "clock scan 1970-01-02 -format %Y-%m-%d -gmt 1 => 86400",
      roles = "TEXT*",
      options =
          """
          -format string: Gives the layout, as for clock format. Without it the layout is guessed.
          -base seconds: Supplies the parts that the text leaves out.
          -timezone zone: Names the time zone, such as :Europe/Paris.
          -gmt boolean: If true, uses UTC.
          -locale name: Chooses the language and the customs.
          """)
  static long scan(Interp interp, Call call, Value... words) {
    checkPairs(call);
    Map<String, Value> options = new HashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      options.put(
          option(words[i], false, "-base", "-format", "-gmt", "-locale", "-timezone"),
          words[i + 1]);
    }
    ClockCommands state = of(interp);
    Zone zone = state.zone(options);
    long base = options.getOrDefault("-base", Int.of(ClockReadings.seconds())).asLong();
    Value format = options.get("-format");
    if (format == null && options.containsKey("-locale")) {
      throw new ScriptError(
          "legacy [clock scan] does not support -locale", "CLOCK", "flagWithLegacyFormat");
    }
    Catalog catalog = state.catalog(options);
    String text = words[0].toString();
    try {
      if (format == null) {
        return scanFreely(text, base, zone, catalog);
      }
      List<FormatMatcher.Field> fields = FormatMatcher.match(catalog, format.toString(), text);
      return new ScannedTime(fields, state.zones, zone, catalog.calendarChange()).resolve(base);
    } catch (DateTimeException | ArithmeticException outOfRange) {
      throw tooLarge();
    }
  }

  @Builtin(
      name = "clock add",
      usage = ADD_USAGE,
      summary = "Adds calendar units to a time.",
      example = "clock add 0 1 day 2 hours -gmt 1 => 93600",
      options =
          """
          -timezone zone: Names the time zone whose days and months are counted.
          -gmt boolean: If true, uses UTC.
          -locale name: Chooses the calendar's customs.
          """)
  static long add(Interp interp, Call call, Value... words) {
    checkPairs(call);
    Map<String, Value> options = new HashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      if (!(words[i].asNumberOrNull() instanceof Int)) {
        options.put(option(words[i], false, "-gmt", "-locale", "-timezone"), words[i + 1]);
      }
    }
    Calendar calendar =
        new Calendar(of(interp).zone(options), of(interp).catalog(options).calendarChange());
    long time = seconds(words[0]);
    try {
      for (int i = 1; i < words.length; i += 2) {
        if (words[i].asNumberOrNull() instanceof Int count) {
          time = add(calendar, time, count.value, words[i + 1]);
        }
      }
    } catch (DateTimeException | ArithmeticException outOfRange) {
      throw tooLarge();
    }
    return time;
  }

  private static long add(Calendar calendar, long time, long count, Value unit) {
    String name;
    try {
      name =
          Usage.option(
              unit, "unit", "years", "months", "weeks", "days", "hours", "minutes", "seconds");
    } catch (ScriptError unknown) {
      throw new ScriptError(
          "unknown unit \""
              + unit
              + "\", must be years, months, weeks, days, hours, minutes or seconds",
          "CLOCK",
          "badUnit",
          unit.toString());
    }
    return switch (name) {
      case "years" -> calendar.plusMonths(time, Math.multiplyExact(count, 12));
      case "months" -> calendar.plusMonths(time, count);
      case "weeks" -> calendar.plusDays(time, Math.multiplyExact(count, 7));
      case "days" -> calendar.plusDays(time, count);
      case "hours" -> Math.addExact(time, Math.multiplyExact(count, 3600));
      case "minutes" -> Math.addExact(time, Math.multiplyExact(count, 60));
      default -> Math.addExact(time, count);
    };
  }

  /** ISO 8601 comes second, so that whatever Tcl 8.6 can read means what it does there. */
  private static long scanFreely(String text, long base, Zone zone, Catalog catalog) {
    try {
      return new FreeFormScan(text).resolve(base, zone, catalog.calendarChange());
    } catch (ScriptError unread) {
      Long time = IsoTime.scan(text, zone);
      if (time == null) {
        throw unread;
      }
      return time;
    }
  }
}
