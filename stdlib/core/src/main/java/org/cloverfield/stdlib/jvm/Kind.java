package org.cloverfield.stdlib.jvm;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * What decides a value's choice of overload, if it is no Java object. A number's kind comes from
 * its string form alone, so it is the same whether it was written or computed.
 */
enum Kind {
  NULL("null"),
  INT("integer", int.class, long.class, double.class, Integer.class, Long.class, Double.class),
  LONG("long integer", long.class, double.class, Long.class, Double.class),
  BIG("big integer", BigInteger.class, BigDecimal.class),
  REAL("real", double.class, Double.class),
  /** Such as 007 or 0x10, which would not print the same again. */
  INTEGER_TEXT("string", String.class),
  /** As that, but too large for an int. */
  LONG_TEXT("string", String.class),
  /** Such as 1.50. */
  REAL_TEXT("string", String.class),
  BOOLEAN("boolean", boolean.class, Boolean.class, String.class),
  CHARACTER("character", String.class),
  TEXT("string", String.class),
  BYTES("bytes", byte[].class),
  LIST("list"),
  DICT("dict"),
  CLOSURE("closure"),
  FOREIGN("handle");

  /** The cost of a conversion that cannot be made. */
  static final int NEVER = Integer.MAX_VALUE;

  private static final int AS_OBJECT = 10;
  private static final int AS_STRING = 20;
  private static final int NARROWED = 30;
  private static final int REREAD = 50;
  private static final int LONGEST_NUMBER = 10_000;
  private static final List<Class<?>> NUMBERS =
      List.of(
          int.class,
          long.class,
          BigInteger.class,
          double.class,
          BigDecimal.class,
          float.class,
          short.class,
          byte.class);

  final String noun;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Class<?>> preferred;

  Kind(String noun, Class<?>... preferred) {
    this.noun = noun;
    this.preferred = List.of(preferred);
  }

  /** The value itself, or the one that it stands for, if that is not Java's. */
  static Value plain(Value value) {
    Value inner = Indirect.unwrap(value);
    return inner instanceof Container own && !(own instanceof Held) ? own.contents() : inner;
  }

  /** A {@code Class} for a Java object, and else a {@code Kind}. */
  static Object ofArgument(Value plain) {
    return plain instanceof Int || !(plain instanceof Held held) ? of(plain) : held.type();
  }

  static Kind of(Value plain) {
    if (plain instanceof Int number) {
      return number.value == (int) number.value ? INT : LONG;
    }
    if (plain instanceof Text text) {
      return text.isBytes() ? BYTES : ofText(text);
    }
    if (plain instanceof Numeric) {
      return plain instanceof Real ? REAL : BIG;
    }
    if (plain instanceof ListValue list) {
      return isClosure(list) ? CLOSURE : LIST;
    }
    return plain instanceof DictValue ? DICT : plain instanceof Null ? NULL : FOREIGN;
  }

  private static Kind ofText(Text text) {
    Numeric number = text.length() > LONGEST_NUMBER ? null : text.asNumberOrNull();
    String string = text.toString();
    if (number != null) {
      Kind kind = of(number);
      if (number.toString().equals(string)) {
        return kind;
      }
      return kind == REAL ? REAL_TEXT : kind == INT ? INTEGER_TEXT : LONG_TEXT;
    }
    if (string.equals("true") || string.equals("false")) {
      return BOOLEAN;
    }
    return string.length() == 1 ? CHARACTER : TEXT;
  }

  private static boolean isClosure(ListValue list) {
    return list.size() > 1
        && list.get(0) instanceof Text first
        && first.toString().equals("::clover::enclosed");
  }

  /** How far a value of a kind, or an object of a class, is from a parameter's type. */
  static int cost(Object kind, Class<?> type) {
    if (kind instanceof Kind own) {
      return own.cost(type);
    }
    Class<?> given = (Class<?>) kind;
    if (type.isAssignableFrom(given)) {
      return 0;
    }
    return Conversion.boxed(type).isAssignableFrom(Conversion.boxed(given)) ? 1 : NEVER;
  }

  private int cost(Class<?> type) {
    if (this == NULL) {
      return type.isPrimitive() ? NEVER : 0;
    }
    if (preferred.contains(type)) {
      return preferred.indexOf(type);
    }
    if (this == CLOSURE || this == FOREIGN) {
      return Conversion.isCallback(type) ? 0 : type == Object.class ? AS_OBJECT : NEVER;
    }
    if (type.isAssignableFrom(natural())) {
      return AS_OBJECT;
    }
    if (this == LIST && (type.isArray() || type == Set.class)) {
      return AS_OBJECT + 1;
    }
    if (this == LIST && Conversion.isCallback(type)) {
      return AS_OBJECT + 2;
    }
    if (type.isAssignableFrom(String.class)) {
      return AS_STRING;
    }
    int scalar = scalarCost(Conversion.unboxed(type));
    return scalar != NEVER ? scalar + (type.isPrimitive() ? 0 : 1) : rereadCost(type);
  }

  private int scalarCost(Class<?> type) {
    boolean small = this == INT || this == INTEGER_TEXT;
    boolean wide = small || this == LONG || this == LONG_TEXT;
    boolean integer = wide || this == BIG;
    boolean real = this == REAL || this == REAL_TEXT;
    boolean fractional = type == double.class || type == float.class || type == BigDecimal.class;
    if (NUMBERS.contains(type)) {
      boolean fits =
          fractional
              ? integer || real
              : type == BigInteger.class ? integer : type == long.class ? wide : small;
      return fits ? NARROWED + 2 * NUMBERS.indexOf(type) : NEVER;
    }
    if (type == char.class) {
      return this == CHARACTER ? NARROWED : this == INT ? REREAD + 2 : NEVER;
    }
    if (type == Number.class) {
      return integer || real ? REREAD : NEVER;
    }
    return type == boolean.class && (this == INT || this == TEXT) ? REREAD : NEVER;
  }

  /** Any text can be read as a list, a dict or a command; a word can also be a name. */
  private int rereadCost(Class<?> type) {
    boolean word = this == TEXT || this == CHARACTER;
    if (type.isEnum() || type == Class.class) {
      return word ? NARROWED : NEVER;
    }
    if (Conversion.isCallback(type)) {
      return word ? REREAD + 10 : NEVER;
    }
    if (type == byte[].class || type == char[].class) {
      return REREAD + (type == byte[].class ? 11 : 12);
    }
    if (type.isAssignableFrom(ArrayList.class) || type == Set.class || type.isArray()) {
      return REREAD + 13;
    }
    return type == Map.class && (word || this == LIST) ? REREAD + 14 : NEVER;
  }

  /** The class that {@link Bridge#toJava} gives. */
  Class<?> natural() {
    return switch (this) {
      case INT -> Integer.class;
      case LONG -> Long.class;
      case BIG -> BigInteger.class;
      case REAL -> Double.class;
      case BYTES -> byte[].class;
      case LIST -> ArrayList.class;
      case DICT -> LinkedHashMap.class;
      case NULL, CLOSURE, FOREIGN -> Object.class;
      default -> String.class;
    };
  }
}
