package org.cloverfield.stdlib.clock;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.posix.Environment;
import org.jspecify.annotations.Nullable;

/** Finds time zones by name, for one interpreter. */
final class Zones {
  private static final String ABBREVIATIONS =
      " gmt 0 ut 0 utc 0 uct 0 wet 0 bst 100 wat -100 at -200 nft -330 nst -330 ndt -230 ast -400"
          + " adt -300 est -500 edt -400 cst -600 cdt -500 mst -700 mdt -600 pst -800 pdt -700 yst"
          + " -900 ydt -800 akst -900 akdt -800 hst -1000 hdt -900 cat -1000 ahst -1000 nt -1100"
          + " idlw -1200 cet 100 cest 200 met 100 mewt 100 mest 200 swt 100 sst 200 fwt 100 fst 200"
          + " eet 200 eest 300 bt 300 it 330 zp4 400 zp5 500 ist 530 zp6 600 wast 700 wadt 800 jt"
          + " 730 cct 800 jst 900 kst 900 kdt 1000 cast 930 cadt 1030 east 1000 eadt 1100 gst 1000"
          + " nzt 1200 nzst 1200 nzdt 1300 idle 1200 ";
  private static final Path DATABASE = Path.of("/usr/share/zoneinfo");
  private static final long LATEST_JAVA_TIME = 1L << 50;

  private final Interp interp;
  private final Map<String, Zone> known = new HashMap<>();

  Zones(Interp interp) {
    this.interp = interp;
  }

  /** The offset that an abbreviation or a military letter stands for in a scanned string. */
  static @Nullable Integer abbreviation(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    int letter = name.length() == 1 ? "yxwvutsrqponzabcdefghiklm".indexOf(name) : -1;
    if (letter >= 0) {
      return (letter - 12) * 3600;
    }
    int found = ABBREVIATIONS.indexOf(" " + name + " ");
    if (found < 0
        || name.isEmpty()
        || !Character.isLetter(name.charAt(0))
        || name.indexOf(' ') >= 0) {
      return null;
    }
    int start = found + name.length() + 2;
    int hhmm = Integer.parseInt(ABBREVIATIONS, start, ABBREVIATIONS.indexOf(' ', start), 10);
    return hhmm / 100 * 3600 + hhmm % 100 * 60;
  }

  /** The zone of this name, or the local one if the name is empty. */
  Zone get(String name) {
    if (!name.isEmpty() && !name.equals(":localtime")) {
      return known.computeIfAbsent(name, Zones::load);
    }
    for (String variable : name.isEmpty() ? List.of("TCL_TZ", "TZ") : List.of("TZ")) {
      String chosen = Environment.of(interp).get(variable);
      if (chosen != null && !chosen.isEmpty()) {
        return fromEnvironment(chosen);
      }
    }
    return known.computeIfAbsent(":localtime", Zones::load);
  }

  /** A variable may name a zone that only the C library would find, or none at all. */
  private Zone fromEnvironment(String name) {
    String local = Objects.requireNonNullElse(Environment.of(interp).get("TZ"), "");
    return known.computeIfAbsent(
        "\0" + name + "\0" + local,
        _ -> find(name) instanceof Zone zone ? zone : withNumericNames(local));
  }

  private static Zone withNumericNames(String variable) {
    Zone found = find(variable.isEmpty() ? ":localtime" : variable);
    try {
      found =
          found != null ? found : ZoneFile.read(DATABASE.resolve(variable.replaceFirst("^:", "")));
    } catch (InvalidPathException unnameable) {
      // Then it is unknown, which means UTC.
    }
    Zone zone = found != null ? found : new Zone.Offset(0, "");
    return time -> {
      int seconds = zone.at(time).seconds();
      return new Zone.Offset(seconds, Zone.numeric(seconds));
    };
  }

  private static Zone load(String name) {
    Zone zone = find(name);
    if (zone == null && abbreviation(name) instanceof Integer seconds) {
      zone = new Zone.Offset(seconds, Zone.numeric(seconds));
    }
    if (zone == null) {
      String shown = name.startsWith(":") ? "\"" + name + "\"" : name;
      throw new ScriptError("time zone " + shown + " not found", "CLOCK", "badTimeZone", name);
    }
    return zone;
  }

  private static @Nullable Zone find(String name) {
    if (name.equals(":GMT") || name.equals(":UTC")) {
      return new Zone.Offset(0, name.substring(1));
    }
    if (name.equals(":localtime") || name.equals(":/etc/localtime")) {
      Zone system = ZoneFile.read(Path.of("/etc/localtime"));
      return system != null ? system : fromJava(ZoneId.systemDefault());
    }
    if (name.matches("[-+]\\d\\d(:?\\d\\d){0,2}")) {
      String digits = name.substring(1).replace(":", "") + "0000";
      int seconds = 0;
      for (int i = 0; i < 6; i += 2) {
        seconds = seconds * 60 + Integer.parseInt(digits.substring(i, i + 2));
      }
      return new Zone.Offset(name.startsWith("-") ? -seconds : seconds, name);
    }
    Zone zone = name.startsWith(":") ? located(name.substring(1)) : PosixZone.parse(name);
    return zone == null ? located(name) : zone;
  }

  private static @Nullable Zone located(String place) {
    // With no dots, the name cannot lead out of the database.
    if (!place.matches("[A-Za-z][-+\\w/]*")) {
      return null;
    }
    Zone system = ZoneFile.read(DATABASE.resolve(place));
    try {
      return system != null ? system : place.equals("Z") ? null : fromJava(ZoneId.of(place));
    } catch (DateTimeException unknown) {
      return null;
    }
  }

  private static Zone fromJava(ZoneId id) {
    DateTimeFormatter names = DateTimeFormatter.ofPattern("z", Locale.US).withZone(id);
    return time -> {
      Instant instant =
          Instant.ofEpochSecond(Math.clamp(time, -LATEST_JAVA_TIME, LATEST_JAVA_TIME));
      return new Zone.Offset(
          id.getRules().getOffset(instant).getTotalSeconds(), names.format(instant));
    };
  }
}
