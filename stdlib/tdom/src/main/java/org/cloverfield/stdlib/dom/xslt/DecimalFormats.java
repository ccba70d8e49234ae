package org.cloverfield.stdlib.dom.xslt;

import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Element;

/** The {@code format-number} function, which XSLT defines by the JDK's class. */
final class DecimalFormats {
  private final Map<String, DecimalFormatSymbols> symbols = new HashMap<>();

  /** A stylesheet uses one pattern for many numbers, so each format keeps its last. */
  private final Map<String, Map.Entry<String, DecimalFormat>> latest = new HashMap<>();

  DecimalFormats() {
    symbols.put("", usual());
  }

  private static DecimalFormatSymbols usual() {
    DecimalFormatSymbols usual = new DecimalFormatSymbols(Locale.ROOT);
    usual.setInfinity("Infinity");
    usual.setNaN("NaN");
    return usual;
  }

  void declare(Element element) {
    DecimalFormatSymbols own = usual();
    own.setInfinity(Xsl.optional(element, "infinity", own.getInfinity()));
    own.setNaN(Xsl.optional(element, "NaN", own.getNaN()));
    own.setDecimalSeparator(character(element, "decimal-separator", "."));
    own.setGroupingSeparator(character(element, "grouping-separator", ","));
    own.setMinusSign(character(element, "minus-sign", "-"));
    own.setPercent(character(element, "percent", "%"));
    own.setPerMill(character(element, "per-mille", "‰"));
    own.setZeroDigit(character(element, "zero-digit", "0"));
    own.setDigit(character(element, "digit", "#"));
    own.setPatternSeparator(character(element, "pattern-separator", ";"));
    symbols.put(Xsl.expand(Xsl.optional(element, "name", ""), element), own);
  }

  private static char character(Element element, String attribute, String otherwise) {
    String value = Xsl.optional(element, attribute, otherwise);
    if (value.length() != 1) {
      throw Xsl.error(element, attribute + " must be one character.");
    }
    return value.charAt(0);
  }

  String format(double number, String pattern, String name) {
    Map.Entry<String, DecimalFormat> kept = latest.get(name);
    if (kept == null || !kept.getKey().equals(pattern)) {
      kept = Map.entry(pattern, parse(pattern, name));
      latest.put(name, kept);
    }
    return kept.getValue().format(number);
  }

  private DecimalFormat parse(String pattern, String name) {
    DecimalFormatSymbols own = symbols.get(name);
    if (own == null) {
      throw Stylesheet.error("There is no decimal format named \"" + name + "\".");
    }
    DecimalFormat format = new DecimalFormat("", own);
    try {
      format.applyLocalizedPattern(pattern);
    } catch (IllegalArgumentException malformed) {
      throw Stylesheet.error("format-number: " + malformed.getMessage());
    }
    if (format.getMaximumFractionDigits() == 0) {
      format.setRoundingMode(RoundingMode.HALF_UP); // As tDOM does.
    }
    return format;
  }
}
