package org.cloverfield.compiler.ir;

import org.cloverfield.runtime.access.Links;
import org.cloverfield.runtime.access.Members;
import org.cloverfield.runtime.access.Places;
import org.cloverfield.runtime.operation.Arithmetic;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.operation.Conversions;
import org.cloverfield.runtime.operation.Dicts;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.operation.Loops;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.operation.WordTemplate;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.site.Evaluations;
import org.cloverfield.runtime.site.Guard;
import org.cloverfield.runtime.site.Iterations;
import org.cloverfield.runtime.site.Yields;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.BrokenSyntax;
import org.cloverfield.runtime.value.Ending;
import org.cloverfield.stdlib.dict.OpenDict;
import org.cloverfield.stdlib.matching.SwitchTable;

/**
 * The instruction set. Most instructions are a call to one static method, named here, which the
 * interpreter calls with values and the back end with the most specific overload. A parameter of
 * type Interp, Registers, Frame, Namespace, CallContext, Dialect or boolean is supplied; the others
 * take the operands in order, and an int takes a variable's slot.
 */
public enum Op {
  // Control. These have no method.
  MOVE,
  JUMP,
  JUMP_IF,
  JUMP_UNLESS,
  /** Jumps to the label that its operand numbers. */
  JUMP_TABLE,
  /** The head of a loop, where compiled code may be entered. Its label is the loop's end. */
  LOOP,
  RETURN,
  /**
   * Goes on if a built-in is unchanged. Otherwise runs the command, and jumps past its lowering.
   */
  GUARD,
  /** Operands: a {@code Callee}, then the words. */
  CALL(Kind.OPAQUE, Callee.class, "call", 0),

  // The first operand is a variable's register, or any other that holds a place.
  LOAD(Kind.ACCESS, Places.class, "load", 0),
  /** A load whose result is used at once and not kept, so that a list or dict stays owned. */
  PEEK(Kind.ACCESS, Places.class, "peek", 0),
  PEEK_OR_NULL(Kind.ACCESS, Places.class, "peekOrNull", 0),
  PEEK_OR_ZERO(Kind.ACCESS, Places.class, "peekOrZero", 0),
  PEEK_QUIETLY(Kind.ACCESS, Places.class, "peekQuietly", 0),
  STORE(Kind.ACCESS, Places.class, "store", 0),
  EXISTS(Kind.ACCESS, Places.class, "exists", 0),
  UNSET(Kind.ACCESS, Places.class, "unset", 0),
  DISCARD(Kind.ACCESS, Places.class, "discard", 0),
  /** As {@link #LOAD_KEYED}, giving null for what is missing. */
  FIND_KEYED(Kind.ACCESS, Places.class, "findKeyed", 0b10),
  /** Cloverfield's {@code $name(key)}. */
  LOAD_KEYED(Kind.ACCESS, Places.class, "loadKeyed", 0b10),
  LOAD_ELEMENT(Kind.ACCESS, Places.class, "loadElement", 0b10),
  PEEK_ELEMENT(Kind.ACCESS, Places.class, "peekElement", 0b10),
  STORE_ELEMENT(Kind.ACCESS, Places.class, "storeElement", 0),
  ELEMENT_EXISTS(Kind.ACCESS, Places.class, "elementExists", 0b10),
  /** A variable itself, to stand for its name in a {@link #BUILTIN}. */
  VARIABLE(Kind.ACCESS, Places.class, "itself", 0),
  ELEMENT(Kind.PURE, Places.class, "element", 0),
  AT_KEY(Kind.PURE, Places.class, "atKey", 0),
  AT_POSITION(Kind.PURE, Places.class, "atPosition", 0),
  REFERENCE(Kind.PURE, Places.class, "reference", 0),
  LINK(Kind.PURE, Links.class, "declare", 0),
  LINK_IN(Kind.PURE, Links.class, "toNamespace", 0),
  LINK_MEMBER(Kind.PURE, Links.class, "declareMember", 0),
  LINKS_PLAINLY(Kind.PURE, Guard.class, "linksPlainly", 0),
  NAMESPACE(Kind.PURE, Members.class, "nameOf", 0),
  UPVAR(Kind.OPAQUE, Links.class, "upvar", 0),
  NAMED_PLACE(Kind.OPAQUE, Places.class, "named", 0),
  /**
   * A name of the form <code>${ns}::tail</code>, in its parts: for a link, as a place, and with a
   * key.
   */
  MEMBER(Kind.PURE, Members.class, "target", 0),
  MEMBER_PLACE(Kind.OPAQUE, Members.class, "place", 0),
  MEMBER_ELEMENT(Kind.OPAQUE, Members.class, "element", 0),
  NEW_CELL(Kind.PURE, Places.class, "newCell", 0),

  ADD(Kind.NUMERIC, Arithmetic.class, "add", 0b11),
  SUBTRACT(Kind.NUMERIC, Arithmetic.class, "subtract", 0b11),
  MULTIPLY(Kind.NUMERIC, Arithmetic.class, "multiply", 0b11),
  DIVIDE(Kind.NUMERIC, Arithmetic.class, "divide", 0b11),
  REMAINDER(Kind.NUMERIC, Arithmetic.class, "remainder", 0b11),
  POWER(Kind.NUMERIC, Arithmetic.class, "power", 0b11),
  SHIFT_LEFT(Kind.NUMERIC, Arithmetic.class, "shiftLeft", 0b11),
  SHIFT_RIGHT(Kind.NUMERIC, Arithmetic.class, "shiftRight", 0b11),
  BIT_AND(Kind.NUMERIC, Arithmetic.class, "bitAnd", 0b11),
  BIT_OR(Kind.NUMERIC, Arithmetic.class, "bitOr", 0b11),
  BIT_XOR(Kind.NUMERIC, Arithmetic.class, "bitXor", 0b11),
  BIT_NOT(Kind.NUMERIC, Arithmetic.class, "bitNot", 0b1),
  NEGATE(Kind.NUMERIC, Arithmetic.class, "negate", 0b1),
  PLUS(Kind.NUMERIC, Arithmetic.class, "plus", 0b1),
  NOT(Kind.NUMERIC, Arithmetic.class, "not", 0b1),
  CANONICAL(Kind.NUMERIC, Arithmetic.class, "canonical", 0),
  INCREMENT(Kind.NUMERIC, Arithmetic.class, "increment", 0b11),
  LESS(Kind.NUMERIC, Comparisons.class, "less", 0b11),
  LESS_EQUAL(Kind.NUMERIC, Comparisons.class, "lessOrEqual", 0b11),
  GREATER(Kind.NUMERIC, Comparisons.class, "greater", 0b11),
  GREATER_EQUAL(Kind.NUMERIC, Comparisons.class, "greaterOrEqual", 0b11),
  EQUAL(Kind.NUMERIC, Comparisons.class, "equal", 0b11),
  NOT_EQUAL(Kind.NUMERIC, Comparisons.class, "notEqual", 0b11),
  ABS(Kind.NUMERIC, Conversions.class, "abs", 0b1),
  ENTIER(Kind.NUMERIC, Conversions.class, "entier", 0b1),
  WIDE(Kind.NUMERIC, Conversions.class, "wide", 0b1),
  DOUBLE(Kind.NUMERIC, Conversions.class, "toDouble", 0b1),
  ROUND(Kind.NUMERIC, Conversions.class, "round", 0b1),
  SQRT(Kind.NUMERIC, Conversions.class, "sqrt", 0b1),
  MIN(Kind.NUMERIC, Conversions.class, "min", 0),
  MAX(Kind.NUMERIC, Conversions.class, "max", 0),

  SAME_TEXT(Kind.PURE, Strings.class, "equal", 0b11),
  OTHER_TEXT(Kind.PURE, Strings.class, "differ", 0b11),
  TEXT_BEFORE(Kind.PURE, Strings.class, "precedes", 0b11),
  TEXT_AFTER(Kind.PURE, Strings.class, "follows", 0b11),
  TEXT_NOT_AFTER(Kind.PURE, Strings.class, "doesNotFollow", 0b11),
  TEXT_NOT_BEFORE(Kind.PURE, Strings.class, "doesNotPrecede", 0b11),
  JOIN(Kind.PURE, Strings.class, "join", -1),
  TEMPLATE(Kind.PURE, WordTemplate.class, "fill", 0b110),
  JOIN_OR_KEEP(Kind.PURE, Strings.class, "joinOrKeep", 0),
  SNAPSHOT(Kind.PURE, Strings.class, "snapshot", 0b1),
  OFFSET_INDEX(Kind.PURE, Strings.class, "offsetIndex", 0b1),
  TEXT_LENGTH(Kind.PURE, Strings.class, "length", 0b1),
  /** Stands for a length that is only tested, so that a list need not be printed. */
  HAS_TEXT(Kind.PURE, Strings.class, "hasText", 0b1),
  TEXT_INDEX(Kind.INDEXING, Strings.class, "index", 0b11),
  TEXT_RANGE(Kind.PURE, Strings.class, "range", 0b111),
  TEXT_APPEND(Kind.PURE, Strings.class, "append", 0b10),

  LIST(Kind.PURE, Lists.class, "list", 0),
  LIST_LENGTH(Kind.PURE, Lists.class, "length", 0b1),
  LIST_ELEMENT(Kind.INDEXING, Lists.class, "element", 0b11),
  LIST_INDEX(Kind.INDEXING, Lists.class, "index", 0b11),
  LIST_FROM_END(Kind.INDEXING, Lists.class, "fromEnd", 0b11),
  LIST_APPEND(Kind.PURE, Lists.class, "append", 0),
  LIST_APPEND_ALL(Kind.PURE, Lists.class, "appendAll", 0b10),
  LIST_SET(Kind.INDEXING, Lists.class, "set", 0),
  LIST_SET_AT(Kind.INDEXING, Lists.class, "setAt", 0),
  LIST_TO_REPLACE(Kind.PURE, Lists.class, "toReplace", 0),
  LIST_REST(Kind.PURE, Lists.class, "rest", 0),
  IN(Kind.PURE, Lists.class, "contains", 0b11),
  NOT_IN(Kind.PURE, Lists.class, "lacks", 0b11),
  POSITION(Kind.INDEXING, Selectors.class, "position", 0b11),
  KEY(Kind.PURE, Selectors.class, "key", 0b11),
  RANGE(Kind.PURE, Selectors.class, "range", 0b111),
  FIND_KEY(Kind.PURE, Selectors.class, "findKey", 0b11),
  FIND_POSITION(Kind.PURE, Selectors.class, "findPosition", 0b11),
  OR_NULL(Kind.PURE, Selectors.class, "orNull", 0),
  IS_NULL(Kind.PURE, Selectors.class, "isNull", 0b1),
  COUNT(Kind.PURE, Selectors.class, "count", 0b1),
  DICT_SIZE(Kind.PURE, Dicts.class, "size", 0b1),
  DICT_FIND(Kind.PURE, Dicts.class, "find", 0b11),
  DICT_EXISTS(Kind.PURE, Dicts.class, "exists", 0b11),
  DICT_SET(Kind.PURE, Dicts.class, "set", 0),
  DICT_SET_PATH(Kind.PURE, Dicts.class, "setPath", 0),
  DICT_UNSET(Kind.PURE, Dicts.class, "unsetPath", 0),
  DICT_INCR(Kind.PURE, Dicts.class, "incr", 0),
  DICT_LAPPEND(Kind.PURE, Dicts.class, "lappend", 0),
  DICT_APPEND(Kind.PURE, Dicts.class, "append", 0),
  DICT_PUT_BACK(Kind.PURE, Dicts.class, "putBack", 0),
  /** The two halves of {@code dict with}. */
  DICT_OPEN(Kind.OPAQUE, OpenDict.class, "with", 0),
  DICT_CLOSE(Kind.OPAQUE, OpenDict.class, "close", 0),
  IS_ABSENT(Kind.PURE, Places.class, "isAbsent", 0),
  SHARE(Kind.PURE, Aggregate.class, "share", 0),
  BUILT(Kind.PURE, Lists.class, "built", 0),

  ELEMENTS(Kind.PURE, Iterations.class, "elements", 0),
  AS_LIST(Kind.PURE, Loops.class, "list", 0),
  AS_DICT(Kind.PURE, Loops.class, "dict", 0),

  ENTRIES(Kind.PURE, Iterations.class, "entries", 0),
  NEXT_ENTRY(Kind.INDEXING, Loops.class, "nextEntry", 0),
  ENTRY_KEY(Kind.INDEXING, Loops.class, "entryKey", 0),
  ENTRY_VALUE(Kind.INDEXING, Loops.class, "entryValue", 0),
  SELECT_ARM(Kind.PURE, SwitchTable.class, "select", 0),
  ARM_CAPTURES(Kind.PURE, SwitchTable.class, "captures", 0),

  ENDING_OK(Kind.PURE, Ending.class, "ok", 0),
  ENDING_RETURN(Kind.PURE, Ending.class, "returning", 0),
  ENDING_CODE(Kind.PURE, Ending.class, "code", 0),
  ENDING_RESULT(Kind.PURE, Ending.class, "result", 0),
  ENDING_OPTIONS(Kind.PURE, Ending.class, "options", 0),
  ENDING_DURING(Kind.PURE, Ending.class, "during", 0),
  IS_PLAIN_RETURN(Kind.PURE, Ending.class, "isPlainReturn", 0),
  IS_TRAPPED(Kind.PURE, Ending.class, "isTrapped", 0),
  ENDING_WITH_OPTIONS(Kind.PURE, Ending.class, "ofReturn", 0),
  ENDING_ERROR(Kind.PURE, Ending.class, "ofError", 0),
  /** Ends the command as an ending says, with no Java exception. For ok it gives the result. */
  RAISE(Kind.PURE, Ending.class, "result", 0),
  /** As {@link #RAISE}, for an ending that was caught, and has quoted its command already. */
  RESUME(Kind.PURE, Ending.class, "result", 0),
  SUBSTITUTION(Kind.PURE, Ending.class, "substitution", 0),
  SYNTAX_ERROR(Kind.PURE, BrokenSyntax.class, "raise", 0),

  ANNOTATE(Kind.PURE, Annotated.class, "of", 0),
  METADATA(Kind.PURE, Annotated.class, "metadataOf", 0),
  DELAY(Kind.PURE, Evaluations.class, "delay", 0),

  /** A call to a built-in that is pure but for the variables that it is given. */
  BUILTIN(Kind.PURE, Guard.class, "invoke", 0),
  PREFIX(Kind.PURE, Callee.class, "prefix", 0),
  CALL_LIST(Kind.OPAQUE, Callee.class, "callList", 0),
  EVALUATE(Kind.OPAQUE, Evaluations.class, "evaluate", 0),
  EXPRESSION(Kind.OPAQUE, Evaluations.class, "expression", 0),
  /** Comes before each command, only under a debugger. */
  STEP(Kind.OPAQUE, Evaluations.class, "step", 0),
  YIELD(Kind.OPAQUE, Yields.class, "suspend", 0),
  TAILCALL(Kind.OPAQUE, Evaluations.class, "tailcall", 0);

  /** What an instruction may do, and what the interpreter records about it. */
  public enum Kind {
    CONTROL,
    /** Reads or writes a variable, which runs a script only if that is traced. */
    ACCESS,
    /** Pure, with operands whose kinds are recorded. */
    NUMERIC,
    /** Pure, with a second operand that is an index, whose kind is recorded. */
    INDEXING,
    PURE,
    /** May run scripts, see frames or change commands. */
    OPAQUE
  }

  public final Kind kind;
  private final Class<?> owner;
  private final String method;
  private final int borrowed;

  Op() {
    this(Kind.CONTROL, Object.class, "", 0);
  }

  Op(Kind kind, Class<?> owner, String method, int borrowed) {
    this.kind = kind;
    this.owner = owner;
    this.method = method;
    this.borrowed = borrowed;
  }

  public Class<?> owner() {
    return owner;
  }

  public String method() {
    return method;
  }

  /** Whether the instruction neither keeps nor returns the operand at this position. */
  public boolean borrows(int position) {
    return (borrowed >> Math.min(position, Integer.SIZE - 1) & 1) != 0;
  }

  /** Whether a variable as the first operand may stay in its slot, and need not be on the heap. */
  public boolean worksOnSlot() {
    return kind == Kind.ACCESS && ordinal() <= LOAD_KEYED.ordinal();
  }

  /** Whether the next instruction never follows this one. */
  public boolean endsFlow() {
    return this == JUMP || this == JUMP_TABLE || this == RETURN || this == SYNTAX_ERROR;
  }

  /** Whether it runs text as a script or an expression. */
  public boolean evaluates() {
    return this == EVALUATE || this == EXPRESSION;
  }
}
