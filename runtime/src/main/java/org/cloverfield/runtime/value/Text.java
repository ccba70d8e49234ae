package org.cloverfield.runtime.value;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A string of Unicode code points. Every index and length here counts code points.
 *
 * <p>There are five shapes. {@link FlatText} wraps a Java string. {@link Rope} is a balanced tree
 * of flat leaves, made by joining or cutting long text. {@link GrowingText} is a prefix of a buffer
 * that {@code append} extends. {@link ByteText} wraps a byte array. {@link Utf8Text} is long text
 * that has not been decoded yet.
 */
public abstract sealed class Text extends Value
    permits FlatText, Rope, GrowingText, ByteText, Utf8Text {
  /** The longest string, in characters. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  /** Below this length, copying characters is cheaper than sharing them. */
  public static final int ROPE_THRESHOLD = 4096;

  public static final Text EMPTY = new FlatText("", 0);

  final int length;

  /** Zero until it is asked for. */
  long keyCode;

  private boolean notNumeric;
  private boolean constant;

  /** Which of the words for true and false it has been found to be, if any. */
  private boolean isTrueWord;

  private boolean isFalseWord;
  private @Nullable Numeric number;
  private @Nullable ListValue list;
  private @Nullable Views views;

  Text(int length) {
    this.length = length;
  }

  public static Text of(String text) {
    int units = text.length();
    if (units > 1) {
      return new FlatText(text, text.codePointCount(0, units));
    }
    return units == 0 ? EMPTY : ofCodePoint(text.charAt(0));
  }

  public static Text ofCodePoint(int codePoint) {
    return FlatText.single(codePoint);
  }

  /** Text whose characters are these bytes. It keeps the array. */
  public static Text ofBytes(byte[] bytes) {
    return new ByteText(bytes);
  }

  /** A literal, which remembers where it was written. */
  public static Text literal(String text, Origin origin) {
    Text literal = new FlatText(text, text.codePointCount(0, text.length()));
    literal.views = Views.with(null, origin);
    return literal;
  }

  /** Text that is its own object however short, so that it keeps what it is told to remember. */
  public static Text unshared(String text) {
    Text unshared = FlatText.wrap(text);
    unshared.views = Views.with(null, Boolean.TRUE);
    return unshared;
  }

  /** Text for a static field. All interpreters share it, so it remembers nothing about one. */
  public static Text constant(String text) {
    Text constant = FlatText.wrap(text);
    constant.constant = true;
    return constant;
  }

  /** Returns the length as an int, or throws the error for a string that is too long. */
  public static int checkLength(long length) {
    if (length > MAX_LENGTH) {
      throw new ScriptError(
          "result exceeds max size for a Tcl value (" + Integer.MAX_VALUE + " bytes)",
          "TCL",
          "MEMORY");
    }
    return (int) length;
  }

  public final int length() {
    return length;
  }

  public abstract int codePointAt(int index);

  /** The characters from {@code start} up to {@code end}, both clamped to the text. */
  public final Text range(int start, int end) {
    int from = Math.max(start, 0);
    int to = Math.min(end, length);
    if (to <= from) {
      return EMPTY;
    }
    if (to - from == 1) {
      return ofCodePoint(codePointAt(from));
    }
    return to - from == length && views == null ? this : slice(from, to);
  }

  abstract Text slice(int from, int to);

  /** Where a character starts in {@link #toString}. The length is a valid index. */
  public final int offsetOf(int index) {
    return flat().unitOffset(index);
  }

  /** The inverse of {@link #offsetOf}. */
  public final int indexAt(int offset) {
    return flat().indexOfUnit(offset);
  }

  abstract FlatText flat();

  /** Joins two texts, in logarithmic time if they are long. */
  public final Text concat(Text right) {
    if (checkLength((long) length + right.length) < ROPE_THRESHOLD) {
      return of(toString().concat(right.toString()));
    }
    return Rope.join(this, right);
  }

  /** Joins two texts where more is likely to be appended to the result. */
  public Text append(Value tail) {
    return GrowingText.start(this, tail);
  }

  void appendTo(StringBuilder out) {
    out.append(toString());
  }

  /** Strings that join to this text and split no character, for use without a flat copy. */
  public final List<String> pieces() {
    List<String> pieces = new ArrayList<>();
    addPiecesTo(pieces);
    return pieces;
  }

  void addPiecesTo(List<String> pieces) {
    pieces.add(toString());
  }

  @Override
  public final Text asText() {
    return this;
  }

  @Override
  public final boolean isEmpty() {
    return length == 0;
  }

  @Override
  public final long keyCode() {
    long code = keyCode;
    return code != 0 ? code : findKeyCode();
  }

  private long findKeyCode() {
    keyCode = KeyCode.of(toString());
    return keyCode;
  }

  @Override
  public final @Nullable Numeric asNumberOrNull() {
    return number != null || notNumeric ? number : parseNumber();
  }

  private @Nullable Numeric parseNumber() {
    number = Numeric.parse(Numeric.decidingStart(this));
    notNumeric = number == null;
    return number;
  }

  @Override
  public final @Nullable Boolean asBooleanWord() {
    if (isTrueWord || isFalseWord) {
      return isTrueWord;
    }
    Boolean word = super.asBooleanWord();
    if (word != null) {
      isTrueWord = word;
      isFalseWord = !word;
    }
    return word;
  }

  @Override
  public final ListValue asList() {
    ListValue known = list;
    if (known == null) {
      known = ListReader.read(this, "list");
      VarHandle.storeStoreFence(); // Threads share the shortest texts, and constant ones.
      list = known;
    }
    return known;
  }

  @Override
  public final DictValue asDict() {
    DictValue dict = view(DictValue.class);
    if (dict == null) {
      if (list == null) {
        list = ListReader.read(this, "dict");
      }
      dict = list.asDict();
      remember(dict);
    }
    return dict;
  }

  @Override
  public byte[] asBytes() {
    byte[] bytes = view(byte[].class);
    if (bytes == null) {
      bytes = lowBytes();
      remember(bytes);
    }
    return bytes;
  }

  @SuppressWarnings(
      "deprecation") // It keeps the low byte of each character, which is what Tcl does.
  private byte[] lowBytes() {
    String text = toString();
    byte[] bytes = new byte[length];
    if (text.length() == length) {
      text.getBytes(0, length, bytes, 0);
    } else {
      for (int i = 0; i < length; i++) {
        bytes[i] = (byte) codePointAt(i);
      }
    }
    return bytes;
  }

  /** Whether this text was made from bytes. */
  public final boolean isBytes() {
    return this instanceof ByteText;
  }

  /** Whether it was made from bytes, or by appending nothing but bytes to them. */
  public boolean isBinary() {
    return isBytes();
  }

  /** Its number, if it has been read as one. */
  public final @Nullable Numeric knownNumber() {
    return number;
  }

  @Override
  public final <T> @Nullable T view(Class<T> kind) {
    return Views.find(views, kind);
  }

  @Override
  public final void remember(Object view) {
    // The shortest texts are shared between interpreters, unless they are literals.
    if ((length > 1 && !constant) || views != null) {
      views = Views.with(views, view);
    }
  }
}
