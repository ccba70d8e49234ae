package org.cloverfield.compiler.interpreter;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.access.Links;
import org.cloverfield.runtime.access.Members;
import org.cloverfield.runtime.access.Places;
import org.cloverfield.runtime.access.Slots;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Registers;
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
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.BrokenSyntax;
import org.cloverfield.runtime.value.Ending;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.dict.OpenDict;
import org.cloverfield.stdlib.matching.SwitchTable;
import org.jspecify.annotations.Nullable;

/** Calls the method that each {@link Op} names, and records what the back end wants to know. */
@SuppressWarnings("NullAway") // An instruction has as many operands as its case reads.
final class Operations {
  private Operations() {}

  static @Nullable Value apply(
      Interp interp, Program program, Registers registers, Instruction instruction) {
    int[] operands = instruction.operands;
    Value[] slots = registers.slots;
    Value[] constants = program.constants;
    Op op = instruction.op;
    Value second = operands.length > 1 ? Interpreter.read(operands[1], slots, constants) : null;
    if (op.kind == Op.Kind.NUMERIC) {
      return numeric(instruction, Interpreter.read(operands[0], slots, constants), second);
    }
    Value third = operands.length > 2 ? Interpreter.read(operands[2], slots, constants) : null;
    if (operands.length > 0 && program.isVariable(operands[0])) {
      return op.kind == Op.Kind.ACCESS
          ? onSlot(op, registers, operands[0], second, third)
          : onVariable(interp, program, registers, instruction, second, third);
    }
    Value first = operands.length > 0 ? Interpreter.read(operands[0], slots, constants) : null;
    if (op.kind == Op.Kind.ACCESS) {
      return onPlace(op, (Place) first, second, third, program.dialect());
    }
    if (op.kind == Op.Kind.INDEXING) {
      instruction.secondSeen |= Seen.asNumber(second);
      return indexing(op, first, second, third);
    }
    int count = operands.length;
    return switch (op) {
      case JOIN ->
          count == 2
              ? Strings.join(first, second)
              : Strings.join(Interpreter.readAll(operands, 0, count, slots, constants));
      case LIST ->
          Lists.list(Interpreter.readAll(operands, 0, count, slots, constants), program.dialect());
      case DICT_SET_PATH ->
          Dicts.setPath(
              first,
              Interpreter.readAll(operands, 1, count - 1, slots, constants),
              Interpreter.read(operands[count - 1], slots, constants));

      case BUILTIN ->
          Guard.invoke(
              (Guard) first, Interpreter.readAll(operands, 1, count, slots, constants), interp);
      case MEMBER_ELEMENT -> Members.element(first, second, third, interp.frame());
      case ENDING_WITH_OPTIONS ->
          Ending.ofReturn(Interpreter.readAll(operands, 0, count, slots, constants));
      case DICT_OPEN ->
          OpenDict.with(first, Interpreter.readAll(operands, 1, count, slots, constants), interp);
      case DICT_UNSET ->
          Dicts.unsetPath(first, Interpreter.readAll(operands, 1, count, slots, constants));
      case ARM_CAPTURES ->
          SwitchTable.captures(
              (SwitchTable) first,
              second,
              third,
              Interpreter.read(operands[3], slots, constants),
              interp);
      default -> other(op, first, second, third, interp, program.dialect());
    };
  }

  /** The commonest operators, with a short way for two integers or two doubles. */
  static Value binary(Instruction instruction, Value a, Value b) {
    Value result = null;
    int seen = 0;
    if (a instanceof Int x
        && b instanceof Int y
        && x.value == (int) x.value
        && y.value == (int) y.value) {
      seen = Seen.INT;
      result =
          switch (instruction.op) {
            case ADD, INCREMENT -> Int.of(x.value + y.value);
            case SUBTRACT -> Int.of(x.value - y.value);
            case MULTIPLY -> Int.of(x.value * y.value);
            default -> compared(instruction.op, Long.compare(x.value, y.value));
          };
    } else if (a instanceof Real x && b instanceof Real y && Double.isFinite(x.value + y.value)) {
      seen = Seen.REAL;
      result =
          switch (instruction.op) {
            case ADD -> Real.of(x.value + y.value);
            case SUBTRACT -> Real.of(x.value - y.value);
            case MULTIPLY -> Real.of(x.value * y.value);
            case INCREMENT -> null;
            default -> compared(instruction.op, x.value < y.value ? -1 : x.value > y.value ? 1 : 0);
          };
    }
    instruction.firstSeen |= seen;
    instruction.secondSeen |= seen;
    return result != null ? result : numeric(instruction, a, b);
  }

  private static Value compared(Op op, int order) {
    return Int.of(
        switch (op) {
          case LESS -> order < 0;
          case LESS_EQUAL -> order <= 0;
          case GREATER -> order > 0;
          case GREATER_EQUAL -> order >= 0;
          case EQUAL -> order == 0;
          default -> order != 0;
        });
  }

  private static Value numeric(Instruction instruction, Value a, Value b) {
    instruction.firstSeen |= Seen.asNumber(a);
    instruction.secondSeen |= Seen.asNumber(b);
    Value result =
        switch (instruction.op) {
          case ADD -> Arithmetic.add(a, b);
          case SUBTRACT -> Arithmetic.subtract(a, b);
          case MULTIPLY -> Arithmetic.multiply(a, b);
          case DIVIDE -> Arithmetic.divide(a, b);
          case REMAINDER -> Arithmetic.remainder(a, b);
          case POWER -> Arithmetic.power(a, b);
          case SHIFT_LEFT -> Arithmetic.shiftLeft(a, b);
          case SHIFT_RIGHT -> Arithmetic.shiftRight(a, b);
          case BIT_AND -> Arithmetic.bitAnd(a, b);
          case BIT_OR -> Arithmetic.bitOr(a, b);
          case BIT_XOR -> Arithmetic.bitXor(a, b);
          case BIT_NOT -> Arithmetic.bitNot(a);
          case NEGATE -> Arithmetic.negate(a);
          case PLUS -> Arithmetic.plus(a);
          case NOT -> Int.of(Arithmetic.not(a));
          case CANONICAL -> Arithmetic.canonical(a);
          case INCREMENT -> Arithmetic.increment(a, b);
          case LESS -> Int.of(Comparisons.less(a, b));
          case LESS_EQUAL -> Int.of(Comparisons.lessOrEqual(a, b));
          case GREATER -> Int.of(Comparisons.greater(a, b));
          case GREATER_EQUAL -> Int.of(Comparisons.greaterOrEqual(a, b));
          case EQUAL -> Int.of(Comparisons.equal(a, b));
          case NOT_EQUAL -> Int.of(Comparisons.notEqual(a, b));
          case ABS -> Conversions.abs(a);
          case ENTIER -> Conversions.entier(a);
          case WIDE -> Conversions.wide(a);
          case DOUBLE -> Conversions.toDouble(a);
          case ROUND -> Conversions.round(a);
          case SQRT -> Conversions.sqrt(a);
          case MIN -> Conversions.min(a, b);
          case MAX -> Conversions.max(a, b);
          default -> throw unknown(instruction.op);
        };
    instruction.overflowed |= result instanceof BigInt;
    return result;
  }

  private static @Nullable Value onSlot(
      Op op, Registers registers, int slot, Value key, Value value) {
    if (op == Op.UNSET) {
      Slots.unset(registers, slot, false);
      return null;
    }
    if (op == Op.DISCARD) {
      Slots.discard(registers, slot, false);
      return null;
    }
    return switch (op) {
      case PEEK_OR_NULL -> Slots.peekOrNull(registers, slot, false);
      case PEEK_QUIETLY -> Slots.peekQuietly(registers, slot, false);
      case EXISTS -> Int.of(Slots.exists(registers, slot, false));
      case FIND_KEYED -> Slots.findKeyed(registers, slot, key, false);
      case LOAD_KEYED -> Slots.loadKeyed(registers, slot, key, false);
      case LOAD_ELEMENT -> Slots.loadElement(registers, slot, key, false);
      case PEEK_ELEMENT -> Slots.peekElement(registers, slot, key, false);
      case STORE_ELEMENT -> Slots.storeElement(registers, slot, key, value, false);
      case ELEMENT_EXISTS -> Int.of(Slots.elementExists(registers, slot, key, false));
      case VARIABLE -> Slots.itself(registers, slot, false);
      default -> throw unknown(op);
    };
  }

  /** An instruction that takes a variable itself, and not its value. */
  private static @Nullable Value onVariable(
      Interp interp,
      Program program,
      Registers registers,
      Instruction instruction,
      Value a,
      Value b) {
    int slot = instruction.operands[0];
    Dialect dialect = program.dialect();
    switch (instruction.op) {
      case LINK -> Links.declare(registers, slot, (Links.Declaration) a, dialect);
      case LINK_MEMBER ->
          Links.declareMember(
              registers,
              slot,
              a,
              b,
              (Links.Member) program.constant(instruction.operands[3]),
              dialect);
      case LINK_IN ->
          Links.toNamespace(
              registers,
              slot,
              a,
              b,
              (Links.Member) program.constant(instruction.operands[3]),
              dialect);
      case UPVAR ->
          Links.upvar(
              registers,
              slot,
              a,
              b,
              (Links.Upvar) program.constant(instruction.operands[3]),
              interp,
              dialect);
      case ELEMENT -> {
        return Slots.element(registers, slot, a);
      }
      default -> {
        return rareValue(instruction.op, registers.cell(slot), a, interp);
      }
    }
    return null;
  }

  private static @Nullable Value onPlace(
      Op op, Place place, Value key, Value value, Dialect dialect) {
    if (op == Op.UNSET || op == Op.DISCARD) {
      place.unset(dialect, op == Op.UNSET);
      return null;
    }
    return switch (op) {
      case PEEK_OR_NULL -> Places.peekOrNull(place, dialect, false);

      case PEEK_QUIETLY -> Places.peekQuietly(place, dialect, false);
      case EXISTS -> Int.of(Places.exists(place, dialect, false));
      case FIND_KEYED -> Places.findKeyed((Var) place, key, dialect, false);
      case LOAD_KEYED, LOAD_ELEMENT -> Places.loadElement((Var) place, key, dialect, false);
      case PEEK_ELEMENT -> Places.peekElement((Var) place, key, dialect, false);
      case STORE_ELEMENT -> Places.storeElement((Var) place, key, value, dialect, false);
      case VARIABLE -> place;
      case ELEMENT_EXISTS -> Int.of(Places.elementExists((Var) place, key, dialect, false));
      default -> throw unknown(op);
    };
  }

  private static Value indexing(Op op, Value whole, Value index, Value element) {
    return switch (op) {
      case TEXT_INDEX -> Strings.index(whole, index);
      case LIST_ELEMENT -> Lists.element(whole, index);
      case LIST_INDEX -> Lists.index(whole, index);
      case LIST_FROM_END -> Lists.fromEnd(whole, index);
      case LIST_SET -> Lists.set(whole, index, element);
      case LIST_SET_AT -> Lists.setAt(whole, index, element);
      case POSITION -> Selectors.position(whole, index);
      case NEXT_ENTRY -> Int.of(Loops.nextEntry(whole, index));
      case ENTRY_KEY -> Loops.entryKey(whole, index);
      case ENTRY_VALUE -> Loops.entryValue(whole, index);
      default -> throw unknown(op);
    };
  }

  private static @Nullable Value other(
      Op op, Value a, Value b, Value c, Interp interp, Dialect dialect) {
    return switch (op) {
      case SAME_TEXT -> Int.of(Strings.equal(a, b));
      case OTHER_TEXT -> Int.of(Strings.differ(a, b));
      case TEXT_BEFORE -> Int.of(Strings.precedes(a, b));
      case TEXT_AFTER -> Int.of(Strings.follows(a, b));
      case TEXT_NOT_AFTER -> Int.of(Strings.doesNotFollow(a, b));
      case TEXT_NOT_BEFORE -> Int.of(Strings.doesNotPrecede(a, b));
      case JOIN_OR_KEEP -> Strings.joinOrKeep(a, b);
      case SNAPSHOT -> Strings.snapshot(a);
      case OFFSET_INDEX -> Strings.offsetIndex(a, b);
      case TEXT_LENGTH -> Int.of(Strings.length(a));
      case HAS_TEXT -> Int.of(Strings.hasText(a));
      case TEXT_RANGE -> Strings.range(a, b, c);
      case TEXT_APPEND -> Strings.append(a, b);
      case LIST_LENGTH -> Int.of(Lists.length(a));
      case LIST_APPEND -> Lists.append(a, b);
      case LIST_APPEND_ALL -> Lists.appendAll(a, b);
      case LIST_TO_REPLACE -> Lists.toReplace(a, b);
      case LIST_REST -> Lists.rest(a, b, dialect);
      case IN -> Int.of(Lists.contains(a, b));
      case NOT_IN -> Int.of(Lists.lacks(a, b));
      case KEY -> Selectors.key(a, b);
      case RANGE -> Selectors.range(a, b, c);
      case DICT_SIZE -> Int.of(Dicts.size(a));
      case DICT_FIND -> Dicts.find(a, b);
      case DICT_EXISTS -> Int.of(Dicts.exists(a, b));
      case DICT_SET -> Dicts.set(a, b, c);
      case DICT_INCR -> Dicts.incr(a, b, c);
      case DICT_LAPPEND -> Dicts.lappend(a, b, c);
      case DICT_APPEND -> Dicts.append(a, b, c);
      case DICT_PUT_BACK -> Dicts.putBack(a, b, c);
      case IS_ABSENT -> Int.of(Places.isAbsent(a));
      case TEMPLATE ->
          c == null
              ? WordTemplate.fill((WordTemplate) a, b)
              : WordTemplate.fill((WordTemplate) a, b, c);
      case PREFIX -> Callee.prefix(a);
      case SHARE -> Aggregate.share(a);
      case BUILT -> Lists.built(a, dialect);
      case ELEMENTS -> Iterations.elements(a, interp);
      case AS_LIST -> Loops.list(a);
      case AS_DICT -> Loops.dict(a);

      case ENTRIES -> Iterations.entries(a, interp);

      case SELECT_ARM -> Int.of(SwitchTable.select((SwitchTable) a, b, interp));
      case ELEMENT -> Places.element((Var) a, b);
      default -> rare(op, a, b, interp);
    };
  }

  private static @Nullable Value rare(Op op, Value a, Value b, Interp interp) {
    switch (op) {
      case DICT_CLOSE -> OpenDict.close((OpenDict) a);
      case STEP -> Evaluations.step(interp);
      case TAILCALL -> Evaluations.tailcall(a, interp);
      default -> {
        return rareValue(op, a, b, interp);
      }
    }
    return null;
  }

  private static Value rareValue(Op op, Value a, Value b, Interp interp) {
    return switch (op) {
      case FIND_KEY -> Selectors.findKey(a, b);
      case FIND_POSITION -> Selectors.findPosition(a, b);
      case OR_NULL -> Selectors.orNull(a);
      case IS_NULL -> Int.of(Selectors.isNull(a));
      case COUNT -> Int.of(Selectors.count(a));
      case AT_KEY -> Places.atKey((Place) a, b);
      case AT_POSITION -> Places.atPosition((Place) a, b);
      case REFERENCE -> Places.reference((Place) a);
      case NAMED_PLACE -> Places.named(interp.frame(), a);
      case LINKS_PLAINLY -> Int.of(Guard.linksPlainly((Guard) a, interp.frame().context()));
      case MEMBER -> Members.target(a, b, interp.frame().namespace());
      case MEMBER_PLACE -> Members.place(a, b, interp.frame());
      case NAMESPACE -> Members.nameOf(interp.frame().namespace());
      case NEW_CELL -> Places.newCell(a);
      case ENDING_OK -> Ending.ok(a);
      case ENDING_RETURN -> Ending.returning(a);
      case ENDING_CODE -> Int.of(Ending.code((Ending) a));
      case ENDING_RESULT -> Ending.result((Ending) a);
      case ENDING_OPTIONS -> Ending.options((Ending) a);
      case ENDING_DURING -> Ending.during((Ending) a, (Ending) b);
      case IS_PLAIN_RETURN -> Int.of(Ending.isPlainReturn((Ending) a));
      case IS_TRAPPED -> Int.of(Ending.isTrapped((Ending) a, b));
      case ENDING_ERROR -> Ending.ofError(a, b);
      case SUBSTITUTION -> Ending.substitution((Ending) a);
      case SYNTAX_ERROR -> BrokenSyntax.raise((BrokenSyntax) a);
      case ANNOTATE -> Annotated.of(a, b);
      case METADATA -> Annotated.metadataOf(a);
      case DELAY -> Evaluations.delay((Evaluations.Home) a, b, interp.frame().namespace());

      case EVALUATE -> Evaluations.evaluate(a, interp);
      case EXPRESSION -> Evaluations.expression(a, interp);
      default -> throw unknown(op);
    };
  }

  private static IllegalStateException unknown(Op op) {
    return new IllegalStateException("no case for " + op);
  }
}
