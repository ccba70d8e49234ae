package org.cloverfield.compiler.interpreter;

import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.access.Links;
import org.cloverfield.runtime.access.Members;
import org.cloverfield.runtime.access.Places;
import org.cloverfield.runtime.access.Slots;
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
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.dict.OpenDict;
import org.cloverfield.stdlib.matching.SwitchTable;
import org.jspecify.annotations.Nullable;

/** The {@link Operation} that calls each {@link Op}'s method. */
@SuppressWarnings("NullAway") // An instruction has as many operands as its case reads.
final class Operations {
  /** By each op's ordinal. Threads may race to fill these, since an operation has no state. */
  static final @Nullable Operation[] ON_VALUES = new Operation[Op.values().length];

  /** For instructions whose first operand is a variable. */
  static final @Nullable Operation[] ON_VARIABLE = new Operation[ON_VALUES.length];

  private Operations() {}

  /** Makes an operation at its first use, and enters it in its table. */
  static Operation link(Op op, boolean onVariable) {
    Operation linked =
        onVariable ? onVariable(op) : op.kind == Op.Kind.NUMERIC ? numeric(op) : control(op);
    (onVariable ? ON_VARIABLE : ON_VALUES)[op.ordinal()] = linked;
    return linked;
  }

  private static Operation onVariable(Op op) {
    return switch (op) {
      case LOAD -> (_, _, _, it, run) -> Slots.load(run.registers, it.operands[0], false);
      case PEEK -> (_, _, _, it, run) -> Slots.peek(run.registers, it.operands[0], false);
      case STORE -> (_, b, _, it, run) -> run.store(it.operands[0], b);
      case PEEK_OR_NULL ->
          (_, _, _, it, run) -> Slots.peekOrNull(run.registers, it.operands[0], false);
      case PEEK_OR_ZERO ->
          (_, _, _, it, run) -> Slots.peekOrZero(run.registers, it.operands[0], false);
      case PEEK_QUIETLY ->
          (_, _, _, it, run) -> Slots.peekQuietly(run.registers, it.operands[0], false);
      case EXISTS ->
          (_, _, _, it, run) -> Int.of(Slots.exists(run.registers, it.operands[0], false));
      case UNSET ->
          (_, _, _, it, run) -> {
            Slots.unset(run.registers, it.operands[0], false);
            return null;
          };
      case DISCARD ->
          (_, _, _, it, run) -> {
            Slots.discard(run.registers, it.operands[0], false);
            return null;
          };
      case FIND_KEYED ->
          (_, b, _, it, run) -> Slots.findKeyed(run.registers, it.operands[0], b, false);
      case LOAD_KEYED ->
          (_, b, _, it, run) -> Slots.loadKeyed(run.registers, it.operands[0], b, false);
      case LOAD_ELEMENT ->
          (_, b, _, it, run) -> Slots.loadElement(run.registers, it.operands[0], b, false);
      case PEEK_ELEMENT ->
          (_, b, _, it, run) -> Slots.peekElement(run.registers, it.operands[0], b, false);
      case STORE_ELEMENT ->
          (_, b, c, it, run) -> Slots.storeElement(run.registers, it.operands[0], b, c, false);
      case ELEMENT_EXISTS ->
          (_, b, _, it, run) ->
              Int.of(Slots.elementExists(run.registers, it.operands[0], b, false));
      case VARIABLE -> (_, _, _, it, run) -> Slots.itself(run.registers, it.operands[0], false);
      case ELEMENT -> (_, b, _, it, run) -> Slots.element(run.registers, it.operands[0], b);
      case AT_KEY -> (_, b, _, it, run) -> Places.atKey(run.registers.cell(it.operands[0]), b);
      case AT_POSITION ->
          (_, b, _, it, run) -> Places.atPosition(run.registers.cell(it.operands[0]), b);
      case REFERENCE -> (_, _, _, it, run) -> Places.reference(run.registers.cell(it.operands[0]));
      case LINK ->
          (_, b, _, it, run) -> {
            Links.declare(run.registers, it.operands[0], (Links.Declaration) b, run.dialect);
            return null;
          };
      case LINK_MEMBER ->
          (_, b, c, it, run) -> {
            Links.declareMember(
                run.registers,
                it.operands[0],
                b,
                c,
                (Links.Member) run.operand(it, 3),
                run.dialect);
            return null;
          };
      case LINK_IN ->
          (_, b, c, it, run) -> {
            Links.toNamespace(
                run.registers,
                it.operands[0],
                b,
                c,
                (Links.Member) run.operand(it, 3),
                run.dialect);
            return null;
          };
      case UPVAR ->
          (_, b, c, it, run) -> {
            Links.upvar(
                run.registers,
                it.operands[0],
                b,
                c,
                (Links.Upvar) run.operand(it, 3),
                run.interp,
                run.dialect);
            return null;
          };
      default -> throw unknown(op);
    };
  }

  private static Operation numeric(Op op) {
    return switch (op) {
      case ADD -> (a, b, _, _, _) -> Arithmetic.add(a, b);
      case SUBTRACT -> (a, b, _, _, _) -> Arithmetic.subtract(a, b);
      case MULTIPLY -> (a, b, _, _, _) -> Arithmetic.multiply(a, b);
      case DIVIDE -> (a, b, _, _, _) -> Arithmetic.divide(a, b);
      case REMAINDER -> (a, b, _, _, _) -> Arithmetic.remainder(a, b);
      case POWER -> (a, b, _, _, _) -> Arithmetic.power(a, b);
      case SHIFT_LEFT -> (a, b, _, _, _) -> Arithmetic.shiftLeft(a, b);
      case SHIFT_RIGHT -> (a, b, _, _, _) -> Arithmetic.shiftRight(a, b);
      case BIT_AND -> (a, b, _, _, _) -> Arithmetic.bitAnd(a, b);
      case BIT_OR -> (a, b, _, _, _) -> Arithmetic.bitOr(a, b);
      case BIT_XOR -> (a, b, _, _, _) -> Arithmetic.bitXor(a, b);
      case BIT_NOT -> (a, _, _, _, _) -> Arithmetic.bitNot(a);
      case NEGATE -> (a, _, _, _, _) -> Arithmetic.negate(a);
      case PLUS -> (a, _, _, _, _) -> Arithmetic.plus(a);
      case NOT -> (a, _, _, _, _) -> Int.of(Arithmetic.not(a));
      case CANONICAL -> (a, _, _, _, _) -> Arithmetic.canonical(a);
      case INCREMENT -> (a, b, _, _, _) -> Arithmetic.increment(a, b);
      case LESS -> (a, b, _, _, _) -> Int.of(Comparisons.less(a, b));
      case LESS_EQUAL -> (a, b, _, _, _) -> Int.of(Comparisons.lessOrEqual(a, b));
      case GREATER -> (a, b, _, _, _) -> Int.of(Comparisons.greater(a, b));
      case GREATER_EQUAL -> (a, b, _, _, _) -> Int.of(Comparisons.greaterOrEqual(a, b));
      case EQUAL -> (a, b, _, _, _) -> Int.of(Comparisons.equal(a, b));
      case NOT_EQUAL -> (a, b, _, _, _) -> Int.of(Comparisons.notEqual(a, b));
      case ABS -> (a, _, _, _, _) -> Conversions.abs(a);
      case ENTIER -> (a, _, _, _, _) -> Conversions.entier(a);
      case WIDE -> (a, _, _, _, _) -> Conversions.wide(a);
      case DOUBLE -> (a, _, _, _, _) -> Conversions.toDouble(a);
      case ROUND -> (a, _, _, _, _) -> Conversions.round(a);
      case SQRT -> (a, _, _, _, _) -> Conversions.sqrt(a);
      case MIN -> (a, b, _, _, _) -> Conversions.min(a, b);
      case MAX -> (a, b, _, _, _) -> Conversions.max(a, b);
      default -> throw unknown(op);
    };
  }

  private static Operation control(Op op) {
    return switch (op) {
      case CALL ->
          (a, _, _, it, run) ->
              run.finishCall(
                  Callee.callPausing((Callee) a, run.operands(it, 1), run.interp, run.registers));
      case CALL_LIST ->
          (a, b, _, _, run) ->
              run.finishCall(Callee.callListPausing((Callee) a, b, run.interp, run.registers));
      case BUILTIN ->
          (a, _, _, it, run) -> Guard.invoke((Guard) a, run.operands(it, 1), run.interp);
      case EVALUATE -> (a, _, _, _, run) -> run.evaluate(a);
      case EXPRESSION -> (a, _, _, _, run) -> run.expression(a);
      case YIELD ->
          (a, _, _, _, run) ->
              Yields.pauses(run.registers, a) ? Interpreter.STOP : Yields.suspend(a, run.interp);
      case RAISE, RESUME -> (a, _, _, _, run) -> run.raise((Ending) a);
      case STEP ->
          (_, _, _, _, run) -> {
            Evaluations.step(run.interp);
            return null;
          };
      case TAILCALL ->
          (a, _, _, _, run) -> {
            Evaluations.tailcall(a, run.interp);
            return null;
          };
      case ARM_CAPTURES ->
          (a, b, c, it, run) ->
              SwitchTable.captures((SwitchTable) a, b, c, run.operand(it, 3), run.interp);
      case PREFIX -> (a, _, _, _, _) -> Callee.prefix(a);
      case SELECT_ARM ->
          (a, b, _, _, run) -> Int.of(SwitchTable.select((SwitchTable) a, b, run.interp));
      case DELAY ->
          (a, b, _, _, run) ->
              Evaluations.delay((Evaluations.Home) a, b, run.interp.frame().namespace());
      default -> place(op);
    };
  }

  private static Operation place(Op op) {
    return switch (op) {
      case LOAD -> (a, _, _, _, run) -> Places.load((Place) a, run.dialect, false);
      case PEEK -> (a, _, _, _, run) -> Places.peek((Place) a, run.dialect, false);
      case STORE -> (a, b, _, _, run) -> Places.store((Place) a, b, run.dialect, false);
      case PEEK_OR_NULL -> (a, _, _, _, run) -> Places.peekOrNull((Place) a, run.dialect, false);
      case PEEK_OR_ZERO -> (a, _, _, _, run) -> Places.peekOrZero((Place) a, run.dialect, false);
      case PEEK_QUIETLY -> (a, _, _, _, run) -> Places.peekQuietly((Place) a, run.dialect, false);
      case EXISTS -> (a, _, _, _, run) -> Int.of(Places.exists((Place) a, run.dialect, false));
      case UNSET ->
          (a, _, _, _, run) -> {
            Places.unset((Place) a, run.dialect, false);
            return null;
          };
      case DISCARD ->
          (a, _, _, _, run) -> {
            Places.discard((Place) a, run.dialect, false);
            return null;
          };
      case FIND_KEYED -> (a, b, _, _, run) -> Places.findKeyed((Var) a, b, run.dialect, false);
      case LOAD_KEYED, LOAD_ELEMENT ->
          (a, b, _, _, run) -> Places.loadElement((Var) a, b, run.dialect, false);
      case PEEK_ELEMENT -> (a, b, _, _, run) -> Places.peekElement((Var) a, b, run.dialect, false);
      case STORE_ELEMENT ->
          (a, b, c, _, run) -> Places.storeElement((Var) a, b, c, run.dialect, false);
      case ELEMENT_EXISTS ->
          (a, b, _, _, run) -> Int.of(Places.elementExists((Var) a, b, run.dialect, false));
      case VARIABLE -> (a, _, _, _, _) -> a;
      case MEMBER_ELEMENT -> (a, b, c, _, run) -> Members.element(a, b, c, run.interp.frame());
      case IS_ABSENT -> (a, _, _, _, _) -> Int.of(Places.isAbsent(a));
      case ELEMENT -> (a, b, _, _, _) -> Places.element((Var) a, b);
      case AT_KEY -> (a, b, _, _, _) -> Places.atKey((Place) a, b);
      case AT_POSITION -> (a, b, _, _, _) -> Places.atPosition((Place) a, b);
      case REFERENCE -> (a, _, _, _, _) -> Places.reference((Place) a);
      case NAMED_PLACE -> (a, _, _, _, run) -> Places.named(run.interp.frame(), a);
      case LINKS_PLAINLY ->
          (a, _, _, _, run) -> Int.of(Guard.linksPlainly((Guard) a, run.interp.frame().context()));
      case MEMBER -> (a, b, _, _, run) -> Members.target(a, b, run.interp.frame().namespace());
      case MEMBER_PLACE -> (a, b, _, _, run) -> Members.place(a, b, run.interp.frame());
      case NAMESPACE -> (_, _, _, _, run) -> Members.nameOf(run.interp.frame().namespace());
      case NEW_CELL -> (a, _, _, _, _) -> Places.newCell(a);
      default -> text(op);
    };
  }

  private static Operation text(Op op) {
    return switch (op) {
      case JOIN ->
          (a, b, _, it, run) ->
              it.operands.length == 2 ? Strings.join(a, b) : Strings.join(run.operands(it, 0));
      case TEXT_INDEX -> (a, b, _, _, _) -> Strings.index(a, b);
      case SAME_TEXT -> (a, b, _, _, _) -> Int.of(Strings.equal(a, b));
      case OTHER_TEXT -> (a, b, _, _, _) -> Int.of(Strings.differ(a, b));
      case TEXT_BEFORE -> (a, b, _, _, _) -> Int.of(Strings.precedes(a, b));
      case TEXT_AFTER -> (a, b, _, _, _) -> Int.of(Strings.follows(a, b));
      case TEXT_NOT_AFTER -> (a, b, _, _, _) -> Int.of(Strings.doesNotFollow(a, b));
      case TEXT_NOT_BEFORE -> (a, b, _, _, _) -> Int.of(Strings.doesNotPrecede(a, b));
      case JOIN_OR_KEEP -> (a, b, _, _, _) -> Strings.joinOrKeep(a, b);
      case SNAPSHOT -> (a, _, _, _, _) -> Strings.snapshot(a);
      case OFFSET_INDEX -> (a, b, _, _, _) -> Strings.offsetIndex(a, b);
      case TEXT_LENGTH -> (a, _, _, _, _) -> Int.of(Strings.length(a));
      case HAS_TEXT -> (a, _, _, _, _) -> Int.of(Strings.hasText(a));
      case TEXT_RANGE -> (a, b, c, _, _) -> Strings.range(a, b, c);
      case TEXT_APPEND -> (a, b, _, _, _) -> Strings.append(a, b);
      case TEMPLATE ->
          (a, b, c, _, _) ->
              c == null
                  ? WordTemplate.fill((WordTemplate) a, b)
                  : WordTemplate.fill((WordTemplate) a, b, c);
      default -> collection(op);
    };
  }

  private static Operation collection(Op op) {
    return switch (op) {
      case LIST -> (_, _, _, it, run) -> Lists.list(run.operands(it, 0), run.dialect);
      case DICT_SET_PATH -> (_, _, _, it, run) -> setPath(run.operands(it, 0));
      case DICT_UNSET -> (a, _, _, it, run) -> Dicts.unsetPath(a, run.operands(it, 1));
      case DICT_OPEN -> (a, _, _, it, run) -> OpenDict.with(a, run.operands(it, 1), run.interp);
      case DICT_CLOSE ->
          (a, _, _, _, _) -> {
            OpenDict.close((OpenDict) a);
            return null;
          };
      case LIST_ELEMENT -> (a, b, _, _, _) -> Lists.element(a, b);
      case LIST_INDEX -> (a, b, _, _, _) -> Lists.index(a, b);
      case LIST_FROM_END -> (a, b, _, _, _) -> Lists.fromEnd(a, b);
      case LIST_SET -> (a, b, c, _, _) -> Lists.set(a, b, c);
      case LIST_SET_AT -> (a, b, c, _, _) -> Lists.setAt(a, b, c);
      case POSITION -> (a, b, _, _, _) -> Selectors.position(a, b);
      case NEXT_ENTRY -> (a, b, _, _, _) -> Int.of(Loops.nextEntry(a, b));
      case ENTRY_KEY -> (a, b, _, _, _) -> Loops.entryKey(a, b);
      case ENTRY_VALUE -> (a, b, _, _, _) -> Loops.entryValue(a, b);
      case LIST_LENGTH -> (a, _, _, _, _) -> Int.of(Lists.length(a));
      case LIST_APPEND -> (a, b, _, _, _) -> Lists.append(a, b);
      case LIST_APPEND_ALL -> (a, b, _, _, _) -> Lists.appendAll(a, b);
      case LIST_TO_REPLACE -> (a, b, _, _, _) -> Lists.toReplace(a, b);
      case LIST_REST -> (a, b, _, _, run) -> Lists.rest(a, b, run.dialect);
      case IN -> (a, b, _, _, _) -> Int.of(Lists.contains(a, b));
      case NOT_IN -> (a, b, _, _, _) -> Int.of(Lists.lacks(a, b));
      case KEY -> (a, b, _, _, _) -> Selectors.key(a, b);
      case RANGE -> (a, b, c, _, _) -> Selectors.range(a, b, c);
      case DICT_SIZE -> (a, _, _, _, _) -> Int.of(Dicts.size(a));
      case DICT_FIND -> (a, b, _, _, _) -> Dicts.find(a, b);
      case DICT_EXISTS -> (a, b, _, _, _) -> Int.of(Dicts.exists(a, b));
      case DICT_SET -> (a, b, c, _, _) -> Dicts.set(a, b, c);
      case DICT_INCR -> (a, b, c, _, _) -> Dicts.incr(a, b, c);
      case DICT_LAPPEND -> (a, b, c, _, _) -> Dicts.lappend(a, b, c);
      case DICT_APPEND -> (a, b, c, _, _) -> Dicts.append(a, b, c);
      case DICT_PUT_BACK -> (a, b, c, _, _) -> Dicts.putBack(a, b, c);
      case SHARE -> (a, _, _, _, _) -> Aggregate.share(a);
      case BUILT -> (a, _, _, _, run) -> Lists.built(a, run.dialect);
      case ELEMENTS -> (a, _, _, _, run) -> Iterations.elements(a, run.interp);
      case AS_LIST -> (a, _, _, _, _) -> Loops.list(a);
      case AS_DICT -> (a, _, _, _, _) -> Loops.dict(a);
      case ENTRIES -> (a, _, _, _, run) -> Iterations.entries(a, run.interp);
      case FIND_KEY -> (a, b, _, _, _) -> Selectors.findKey(a, b);
      case FIND_POSITION -> (a, b, _, _, _) -> Selectors.findPosition(a, b);
      case OR_NULL -> (a, _, _, _, _) -> Selectors.orNull(a);
      case IS_NULL -> (a, _, _, _, _) -> Int.of(Selectors.isNull(a));
      case COUNT -> (a, _, _, _, _) -> Int.of(Selectors.count(a));
      case ANNOTATE -> (a, b, _, _, _) -> Annotated.of(a, b);
      case METADATA -> (a, _, _, _, _) -> Annotated.metadataOf(a);
      default -> ending(op);
    };
  }

  private static Operation ending(Op op) {
    return switch (op) {
      case ENDING_WITH_OPTIONS -> (_, _, _, it, run) -> Ending.ofReturn(run.operands(it, 0));
      case ENDING_OK -> (a, _, _, _, _) -> Ending.ok(a);
      case ENDING_RETURN -> (a, _, _, _, _) -> Ending.returning(a);
      case ENDING_CODE -> (a, _, _, _, _) -> Int.of(Ending.code((Ending) a));
      case ENDING_RESULT -> (a, _, _, _, _) -> Ending.result((Ending) a);
      case ENDING_OPTIONS -> (a, _, _, _, _) -> Ending.options((Ending) a);
      case ENDING_DURING -> (a, b, _, _, _) -> Ending.during((Ending) a, (Ending) b);
      case IS_PLAIN_RETURN -> (a, _, _, _, _) -> Int.of(Ending.isPlainReturn((Ending) a));
      case IS_TRAPPED -> (a, b, _, _, _) -> Int.of(Ending.isTrapped((Ending) a, b));
      case ENDING_ERROR -> (a, b, _, _, _) -> Ending.ofError(a, b);
      case SUBSTITUTION -> (a, _, _, _, _) -> Ending.substitution((Ending) a);
      case SYNTAX_ERROR -> (a, _, _, _, _) -> BrokenSyntax.raise((BrokenSyntax) a);
      default -> throw unknown(op);
    };
  }

  private static Value setPath(Value[] operands) {
    int last = operands.length - 1;
    return Dicts.setPath(operands[0], Values.slice(operands, 1, last), operands[last]);
  }

  private static IllegalStateException unknown(Op op) {
    return new IllegalStateException("no case for " + op);
  }
}
