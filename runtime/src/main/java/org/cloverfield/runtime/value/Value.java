package org.cloverfield.runtime.value;

import java.math.BigInteger;
import org.cloverfield.runtime.syntax.Excerpts;
import org.cloverfield.runtime.syntax.NumberSyntax;
import org.jspecify.annotations.Nullable;

/**
 * Anything that a script can hold. A value answers to every view (text, number, list, dict, bytes)
 * and keeps each one that it was asked for beside the others. Scripts never see a value change; see
 * {@link Aggregate} for the one case in which the object does.
 */
public abstract sealed class Value permits Numeric, Text, Aggregate, Indirect, Foreign, Internal {
  private static final int QUOTED_IN_ERRORS = 50;
  private static final int LONGEST_INT = 20;

  Value() {}

  /** The string form. Null has none, and throws. */
  @Override
  public abstract String toString();

  public Text asText() {
    return Text.of(toString());
  }

  /** The number that this value spells, or null if it spells none. */
  public abstract @Nullable Numeric asNumberOrNull();

  public ListValue asList() {
    return ListValue.of(this);
  }

  public DictValue asDict() {
    return DictValue.fromPairs(asList());
  }

  /** The low byte of each character. The array is shared: never write to it. */
  public byte[] asBytes() {
    return asText().asBytes();
  }

  /** Whether the string form is empty, without building it. */
  public abstract boolean isEmpty();

  /** The value that this one stands for now: it follows references and forces delayed calls. */
  public Value resolve() {
    return this;
  }

  /** Throws if it would be wrong to order it by its string form. */
  public void requireOrder() {}

  /** Where this value was written, if it is a literal. */
  public @Nullable Origin origin() {
    return view(Origin.class);
  }

  /** What {@link #remember} stored of exactly this class, or null. */
  public <T> @Nullable T view(Class<T> kind) {
    return null;
  }

  /** Caches something derived from the string form. A value may decline to keep it. */
  public void remember(Object view) {}

  /** The string form's {@link KeyCode}. */
  public long keyCode() {
    return asText().keyCode();
  }

  /** Whether this has the same string form as a key, given that both have this {@link #keyCode}. */
  public final boolean isKey(long code, Value key) {
    return KeyCode.isExact(code)
        || key == this
        || (this instanceof FlatText mine && key instanceof FlatText theirs
            ? mine.adopts(theirs)
            : sameText(key));
  }

  /** Whether the two string forms are equal. */
  public final boolean sameText(Value other) {
    if (this instanceof FlatText mine && other instanceof FlatText theirs) {
      return mine == theirs || mine.hasSameCharacters(theirs);
    }
    return sameTextInAnyForm(other);
  }

  private boolean sameTextInAnyForm(Value other) {
    if (this instanceof Int mine && other instanceof Int theirs) {
      return mine.value == theirs.value;
    }
    if (this instanceof Text mine && other instanceof Text theirs) {
      return mine.length() == theirs.length() && Window.haveSameCharacters(mine, theirs);
    }
    if (this instanceof Int number && other instanceof Text text) {
      return spells(text, number);
    }
    if (other instanceof Int number && this instanceof Text text) {
      return spells(text, number);
    }
    boolean empty = isEmpty();
    return empty == other.isEmpty() && (empty || Window.haveSameCharacters(this, other));
  }

  private static boolean spells(Text text, Int number) {
    if (text.length() > LONGEST_INT) {
      return false;
    }
    long code = text.keyCode();
    return code == number.keyCode()
        && (KeyCode.isExact(code) || text.toString().equals(number.toString()));
  }

  public final Numeric asNumber() {
    Numeric number = asNumberOrNull();
    if (number == null) {
      throw expectedNumber("number");
    }
    return number;
  }

  /** An {@link Int} or a {@link BigInt}. */
  public final Numeric asInteger() {
    Numeric number = asNumberOrNull();
    if (number == null || number instanceof Real) {
      throw expected("integer", "", this instanceof Real ? "INTEGER" : "NUMBER");
    }
    return number;
  }

  /** A wide integer. As in Tcl, a magnitude that fits 64 unsigned bits wraps. */
  public final long asLong() {
    if (asNumberOrNull() instanceof Int small) {
      return small.value;
    }
    BigInteger big = asInteger().toBigInteger();
    if (big.abs().bitLength() > Long.SIZE) {
      throw tooLarge();
    }
    return big.longValue();
  }

  /** As in Tcl, a magnitude that fits 32 unsigned bits wraps. */
  public final int asInt() {
    Numeric number = asNumberOrNull();
    if (number == null || number instanceof Real) {
      throw notAnInteger();
    }
    long wide = asLong();
    if (wide > 0xFFFF_FFFFL || wide < -0xFFFF_FFFFL) {
      throw tooLarge();
    }
    return (int) wide;
  }

  public final double asDouble() {
    Numeric number = asNumberOrNull();
    if (number == null) {
      throw expectedNumber("floating-point number");
    }
    double real = number.toDouble();
    if (Double.isNaN(real)) {
      throw new ScriptError(
          "floating point value is Not a Number", "TCL", "VALUE", "DOUBLE", "NAN");
    }
    return real;
  }

  public final boolean asBoolean() {
    Numeric number = asNumberOrNull();
    if (number instanceof Int small) {
      return small.value != 0;
    }
    if (number != null) {
      return asDouble() != 0;
    }
    Boolean word = asBooleanWord();
    if (word == null) {
      throw expectedNumber("boolean value");
    }
    return word;
  }

  /** The truth that it spells as a word, such as {@code yes} or {@code off}, or null. */
  public @Nullable Boolean asBooleanWord() {
    return NumberSyntax.parseBoolean(toString());
  }

  /** The error for a count or an increment, which unlike the others quotes the whole value. */
  public final ScriptError notAnInteger() {
    return new ScriptError(
        "expected integer but got \"" + asText() + "\"", "TCL", "VALUE", "INTEGER");
  }

  private ScriptError expectedNumber(String what) {
    boolean octal = NumberSyntax.looksLikeBadOctal(toString());
    return expected(what, octal ? " (looks like invalid octal number)" : "", "NUMBER");
  }

  private ScriptError expected(String what, String hint, String code) {
    String shown =
        Excerpts.prefix(asText().range(0, QUOTED_IN_ERRORS).toString(), QUOTED_IN_ERRORS);
    return new ScriptError(
        "expected " + what + " but got \"" + shown + "\"" + hint, "TCL", "VALUE", code);
  }

  private static ScriptError tooLarge() {
    String message = "integer value too large to represent";
    return new ScriptError(message, "ARITH", "IOVERFLOW", message);
  }
}
