package org.cloverfield.stdlib.clock;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** ISO 8601's date and time, with any fraction of a second and any zone. */
final class IsoTime {
  private static final Pattern FORM =
      Pattern.compile(
          "(\\d{4})-?(\\d\\d)-?(\\d\\d)[Tt ](\\d\\d):?(\\d\\d)(?::?(\\d\\d)(?:[.,]\\d+)?)?"
              + " ?(?<zone>[Zz]|[-+]\\d\\d(?::?\\d\\d)?)?");

  private IsoTime() {}

  /** The whole seconds, or null if the text is no such time. */
  static @Nullable Long scan(String text, Zone otherwise) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      return null;
    }
    try {
      long local =
          LocalDateTime.parse(
                  parts.replaceFirst("$1-$2-$3T$4:$5:")
                      + Objects.requireNonNullElse(parts.group(6), "00"))
              .toEpochSecond(ZoneOffset.UTC);
      String zone = parts.group("zone");
      return zone == null
          ? otherwise.fromLocal(local)
          : local - ZoneOffset.of(zone.toUpperCase(Locale.ROOT)).getTotalSeconds();
    } catch (DateTimeException impossibleDate) {
      return null;
    }
  }
}
