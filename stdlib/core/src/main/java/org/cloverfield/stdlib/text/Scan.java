package org.cloverfield.stdlib.text;

import java.math.BigInteger;
import java.util.HexFormat;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.syntax.NumberSyntax;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.text.ScanPattern.Directive;
import org.jspecify.annotations.Nullable;

/** The {@code scan} command. An instance is one pass over the input. */
@Safe
@NeverYields
final class Scan {
  private static final int END = -1;

  /** This many digits fit a long in any radix up to 16. */
  private static final int SAFE_DIGITS = 15;

  private final Text input;
  private int at;

  /** Where the field being read must end. */
  private int limit;

  private int conversions;

  /** Whether the scan stopped for want of input, and not at a character that did not fit. */
  private boolean exhausted;

  private Scan(Text input) {
    this.input = input;
  }

  @Builtin(
      name = "scan",
      usage = "string format ?varName ...?",
      summary = "Reads values by a scanf format.",
      example = "scan 12:05 %d:%d => 12 5",
      roles = "TEXT TEXT WRITE*",
      effect = Effect.NAMED_VARIABLES)
  static Value scan(Interp interp, Text input, Text format, Value... names) {
    if (names.length == 0 && !input.isEmpty() && format.toString().equals("%c")) {
      return Int.of(input.codePointAt(0));
    }
    ScanPattern pattern = ScanPattern.of(format, names.length);
    Scan scan = new Scan(input);
    @Nullable Value[] results = scan.read(pattern);
    if (scan.exhausted && scan.conversions == 0) {
      return names.length == 0 ? Text.EMPTY : Int.of(-1);
    }
    return names.length == 0
        ? listOf(results).builtIn(interp.dialect())
        : assign(interp, names, results);
  }

  private static ListValue listOf(@Nullable Value[] results) {
    ListValue.Builder list = new ListValue.Builder(results.length);
    for (Value result : results) {
      list.add(result == null ? Text.EMPTY : result);
    }
    return list.build();
  }

  /** Sets every variable that can be set, and then reports the first that could not. */
  private static Value assign(Interp interp, Value[] names, @Nullable Value[] results) {
    ScriptError failure = null;
    int count = 0;
    for (int i = 0; i < names.length; i++) {
      Value result = results[i];
      if (result != null) {
        count++;
        try {
          interp.variable(names[i]).set(result);
        } catch (ScriptError error) {
          failure = failure == null ? error : failure;
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
    return Int.of(count);
  }

  private @Nullable Value[] read(ScanPattern pattern) {
    @Nullable Value[] results = new Value[pattern.slots()];
    for (Directive directive : pattern.directives) {
      char conversion = directive.conversion();
      limit = input.length();
      if (conversion != 'c'
          && conversion != '['
          && conversion != 'n'
          && conversion != ScanPattern.LITERAL) {
        while (at < limit && Characters.isSpace(peek(at))) {
          at++;
        }
      }
      if (conversion == ScanPattern.SPACE) {
        continue;
      }
      exhausted = at == limit && conversion != 'n';
      Value value = exhausted ? null : convert(directive);
      if (value == null) {
        break;
      }
      conversions += conversion == ScanPattern.LITERAL ? 0 : 1;
      if (directive.slot() != ScanPattern.DISCARDED) {
        results[directive.slot()] = value;
      }
    }
    return results;
  }

  private int peek(int index) {
    return index < limit ? input.codePointAt(index) : END;
  }

  private @Nullable Value convert(Directive directive) {
    if (directive.width() > 0 && directive.width() < limit - at) {
      limit = at + directive.width();
    }
    return switch (directive.conversion()) {
      case ScanPattern.LITERAL -> directive.accepts(peek(at++)) ? Text.EMPTY : null;
      case 'n' -> Int.of(at);
      case 'c' -> Int.of(peek(at++));
      case 's', '[' -> run(directive);
      case 'd', 'u' -> integer(directive, 10);
      case 'o' -> integer(directive, 8);
      case 'x', 'X' -> integer(directive, 16);
      case 'b' -> integer(directive, 2);
      case 'i' -> integer(directive, impliedRadix(afterSign(at)));
      default -> real(directive);
    };
  }

  private @Nullable Value run(Directive directive) {
    int start = at;
    boolean word = directive.conversion() == 's';
    while (at < limit && (word ? !Characters.isSpace(peek(at)) : directive.accepts(peek(at)))) {
      at++;
    }
    return at == start ? null : input.range(start, at);
  }

  private int afterSign(int index) {
    return peek(index) == '-' || peek(index) == '+' ? index + 1 : index;
  }

  private int afterDigits(int start, int radix) {
    int end = start;
    while (HexFormat.isHexDigit(peek(end)) && HexFormat.fromHexDigit(peek(end)) < radix) {
      end++;
    }
    return end;
  }

  private int impliedRadix(int first) {
    return hasPrefix(first, 'x', 16) ? 16 : peek(first) == '0' ? 8 : 10;
  }

  private boolean hasPrefix(int first, char letter, int radix) {
    return peek(first) == '0'
        && (peek(first + 1) | 0x20) == letter
        && afterDigits(first + 2, radix) > first + 2;
  }

  /** Gives up on a number. Input that could have become one counts as having run out. */
  private @Nullable Value noNumber(Directive directive, int reached) {
    exhausted = directive.width() > 0 ? reached - at == directive.width() : reached == limit;
    return null;
  }

  private @Nullable Value integer(Directive directive, int radix) {
    boolean negative = peek(at) == '-';
    int first = afterSign(at);
    if ((radix == 16 && hasPrefix(first, 'x', 16)) || (radix == 2 && hasPrefix(first, 'b', 2))) {
      first += 2;
    }
    int end = afterDigits(first, radix);
    if (end == first) {
      return noNumber(directive, end);
    }
    at = end;
    long value = 0;
    if (end - first <= SAFE_DIGITS) {
      for (int i = first; i < end; i++) {
        value = value * radix + HexFormat.fromHexDigit(peek(i));
      }
      value = negative ? -value : value;
    } else {
      BigInteger magnitude =
          NumberSyntax.big(input.range(first, end).toString(), 0, end - first, radix);
      BigInteger exact = negative ? magnitude.negate() : magnitude;
      if (directive.big()) {
        return BigInt.of(exact);
      }
      long nearest = negative ? Long.MIN_VALUE : Long.MAX_VALUE;
      value = magnitude.bitLength() > Long.SIZE ? nearest : exact.longValue();
    }
    return directive.conversion() == 'u' && value < 0
        ? BigInt.of(new BigInteger(Long.toUnsignedString(value)))
        : Int.of(value);
  }

  private @Nullable Value real(Directive directive) {
    int first = afterSign(at);
    int whole = afterDigits(first, 10);
    int end = peek(whole) == '.' ? afterDigits(whole + 1, 10) : whole;
    if (whole == first && end <= first + 1) {
      return end > first ? noNumber(directive, end) : infinity(directive, first);
    }
    int exponent = afterSign(end + 1);
    if ((peek(end) | 0x20) == 'e' && afterDigits(exponent, 10) > exponent) {
      end = afterDigits(exponent, 10);
    }
    double value = Double.parseDouble(input.range(at, end).toString());
    at = end;
    // An integer has no negative zero.
    return Real.of(end == whole ? value + 0.0 : value);
  }

  private @Nullable Value infinity(Directive directive, int first) {
    String name = "infinity";
    int matched = 0;
    while (matched < name.length() && (peek(first + matched) | 0x20) == name.charAt(matched)) {
      matched++;
    }
    if (matched < "inf".length()) {
      return noNumber(directive, first + matched);
    }
    boolean negative = peek(at) == '-';
    at = first + (matched == name.length() ? matched : "inf".length());
    return Real.of(negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
  }
}
