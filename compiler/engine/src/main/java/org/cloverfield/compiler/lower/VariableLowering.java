package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.access.Links;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Text;

/** Lowers the commands that read, write, update and link variables. */
final class VariableLowering {
  private final Lowering lowering;
  private final Emitter out;
  private final PlaceLowering places;
  private final Arguments arguments;
  private final int destination;

  private VariableLowering(Lowering lowering, Arguments arguments, int destination) {
    this.lowering = lowering;
    this.out = lowering.out;
    this.places = lowering.places;
    this.arguments = arguments;
    this.destination = destination;
  }

  static boolean lower(Lowering lowering, Arguments arguments, int destination) {
    VariableLowering command = new VariableLowering(lowering, arguments, destination);
    switch (arguments.name()) {
      case "set" -> command.set();
      case "incr" -> command.incr();
      case "append" -> command.append();
      case "lappend" -> command.lappend();
      case "lset" -> command.lset();
      case "lassign" -> command.lassign();
      case "unset" -> command.unset();
      case "info exists" -> command.exists();
      case "dict set" ->
          command.updateDict(
              arguments.count() == 3 ? Op.DICT_SET : Op.DICT_SET_PATH, 3, Integer.MAX_VALUE);
      case "dict unset" -> command.updateDict(Op.DICT_UNSET, 2, Integer.MAX_VALUE);
      case "dict incr" -> command.updateDict(Op.DICT_INCR, 2, 3);
      case "dict lappend" -> command.updateDict(Op.DICT_LAPPEND, 3, 3);
      case "dict append" -> command.updateDict(Op.DICT_APPEND, 3, 3);

      case "namespace current" -> {
        arguments.requireCount(0, 0);
        lowering.out.produce(destination, Op.NAMESPACE);
      }
      default -> {
        return lowering.inProcedure() && command.link();
      }
    }
    return true;
  }

  private boolean link() {
    switch (arguments.name()) {
      case "global", "variable" -> linkToNamespace(arguments.name().equals("variable"));
      case "upvar" -> upvar();
      case "namespace upvar" -> namespaceUpvar();
      default -> {
        return false;
      }
    }
    return true;
  }

  private PlaceLowering.Target target(int least, int most) {
    arguments.requireCount(least, most);
    return places.target(arguments, 0);
  }

  private void set() {
    PlaceLowering.Target target = target(1, 2);
    if (arguments.count() == 1) {
      places.load(target, destination);
    } else {
      places.store(target, arguments.operand(1), destination);
    }
  }

  private void exists() {
    places.exists(target(1, 1), destination);
  }

  private void incr() {
    PlaceLowering.Target target = target(1, 2);
    int amount = arguments.count() == 2 ? arguments.operand(1) : out.constant(1);
    int place = places.place(target);
    int value = out.compute(Op.PEEK_OR_ZERO, place);
    out.emit(Op.INCREMENT, value, value, amount);
    out.produce(destination, Op.STORE, place, value);
  }

  private void append() {
    PlaceLowering.Target target = target(2, Integer.MAX_VALUE);
    int[] tails = arguments.operands(1, arguments.count());
    int place = places.place(target);
    int text = out.temporary();
    for (int i = 0; i < tails.length; i++) {
      out.emit(Op.PEEK_QUIETLY, text, place);
      out.emit(Op.TEXT_APPEND, text, text, tails[i]);
      out.produce(i == tails.length - 1 ? destination : Instruction.NONE, Op.STORE, place, text);
    }
  }

  private void lappend() {
    PlaceLowering.Target target = target(2, Integer.MAX_VALUE);
    int[] elements = arguments.operands(1, arguments.count());
    int place = places.place(target);
    int list = out.compute(Op.PEEK_OR_NULL, place);
    for (int element : elements) {
      out.emit(Op.LIST_APPEND, list, list, element);
    }
    places.storeUpdate(place, list, destination);
  }

  private void lset() {
    PlaceLowering.Target target = target(3, Integer.MAX_VALUE);
    int[] indexes = new int[arguments.count() - 2];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = arguments.index(i + 1);
    }
    int updated = arguments.operand(arguments.count() - 1);
    int place = places.place(target);
    int[] levels = new int[indexes.length];
    levels[0] = out.compute(Op.PEEK, place);
    for (int depth = 1; depth < levels.length; depth++) {
      levels[depth] = out.compute(Op.LIST_TO_REPLACE, levels[depth - 1], indexes[depth - 1]);
    }
    for (int depth = levels.length - 1; depth >= 0; depth--) {
      out.emit(
          levels.length == 1 ? Op.LIST_SET : Op.LIST_SET_AT,
          levels[depth],
          levels[depth],
          indexes[depth],
          updated);
      updated = levels[depth];
      if (depth > 0) {
        finishInner(updated);
      }
    }
    places.storeUpdate(place, updated, destination);
  }

  /** Readies an updated list or dict to be put inside another. */
  private void finishInner(int updated) {
    if (lowering.isClover()) {
      out.emit(Op.BUILT, updated, updated);
    }
    out.emit(Op.SHARE, updated, updated);
  }

  private void updateDict(Op op, int least, int most) {
    PlaceLowering.Target target = target(least, most);
    boolean byOne = op == Op.DICT_INCR && arguments.count() == 2;
    int[] operands = new int[arguments.count() + (byOne ? 1 : 0)];
    for (int i = 1; i < operands.length; i++) {
      operands[i] = i < arguments.count() ? arguments.operand(i) : out.constant(1);
    }
    int place = places.place(target);
    int dict = out.compute(Op.PEEK_OR_NULL, place);
    operands[0] = dict;
    if (lowering.isClover() && (op == Op.DICT_SET_PATH || op == Op.DICT_LAPPEND)) {
      updateByLevel(op == Op.DICT_LAPPEND, operands);
    } else {
      out.emit(op, dict, operands);
    }
    places.storeUpdate(place, dict, destination);
  }

  /** Takes a dict, keys and a value. Each level that it builds prints as Cloverfield's. */
  private void updateByLevel(boolean appends, int[] operands) {
    int keys = operands.length - 2;
    int[] levels = new int[appends ? keys + 1 : keys];
    levels[0] = operands[0];
    for (int depth = 1; depth < levels.length; depth++) {
      levels[depth] = out.compute(Op.DICT_FIND, levels[depth - 1], operands[depth]);
    }
    int updated = operands[keys + 1];
    for (int depth = levels.length - 1; depth >= 0; depth--) {
      if (depth == keys) {
        out.emit(Op.LIST_APPEND, levels[depth], levels[depth], updated);
      } else {
        out.emit(Op.DICT_SET, levels[depth], levels[depth], operands[depth + 1], updated);
      }
      updated = levels[depth];
      if (depth > 0) {
        finishInner(updated);
      }
    }
  }

  private void lassign() {
    arguments.requireCount(1, Integer.MAX_VALUE);
    int whole = arguments.operand(0);
    List<PlaceLowering.Target> targets = new ArrayList<>();
    for (int i = 1; i < arguments.count(); i++) {
      targets.add(places.target(arguments, i));
    }
    int list = out.compute(Op.ELEMENTS, whole);
    for (int i = 0; i < targets.size(); i++) {
      int mark = out.mark();
      places.store(
          targets.get(i), out.compute(Op.LIST_ELEMENT, list, out.constant(i)), Instruction.NONE);
      out.release(mark);
    }
    if (destination != Instruction.NONE) {
      out.produce(destination, Op.LIST_REST, list, out.constant(targets.size()));
    }
  }

  private void unset() {
    int first = arguments.is(0, "-nocomplain") ? 1 : 0;
    Op op = first == 0 ? Op.UNSET : Op.DISCARD;
    first += arguments.is(first, "--") ? 1 : 0;
    List<PlaceLowering.Target> targets = new ArrayList<>();
    for (int i = first; i < arguments.count(); i++) {
      targets.add(places.target(arguments, i));
      // A computed word could turn out to be an option.
      arguments.require(
          i > first
              || !targets.getFirst().computed()
              || (first > 0 && arguments.is(first - 1, "--")));
    }
    for (PlaceLowering.Target target : targets) {
      out.emit(op, Instruction.NONE, places.place(target));
    }
    out.deliverEmpty(destination);
  }

  private int local(String name) {
    arguments.require(Names.isPlain(name));
    return out.variable(name);
  }

  private void linkToNamespace(boolean declares) {
    if (declares
        && arguments.count() == 1
        && MemberWord.of(arguments.syntax(0)) instanceof MemberWord name) {
      linkMember(name);
      return;
    }
    arguments.require(!declares || arguments.count() <= 2);
    boolean initializes = declares && arguments.count() == 2;
    int value = initializes ? arguments.operand(1) : Instruction.NONE;
    for (int i = 0; i < (initializes ? 1 : arguments.count()); i++) {
      String name = arguments.text(i);
      int local = local(Names.tail(name));
      out.emit(
          Op.LINK,
          Instruction.NONE,
          local,
          out.constant(new Links.Declaration(Text.of(name), declares)));
      if (initializes) {
        out.emit(Op.STORE, Instruction.NONE, local, value);
      }
    }
    out.deliverEmpty(destination);
  }

  /** The form <code>variable ${ns}::name</code>. */
  private void linkMember(MemberWord name) {
    arguments.require(name.key() == null);
    int local = local(((Word.Literal) name.tail()).text());
    out.emit(
        Op.LINK_MEMBER,
        Instruction.NONE,
        local,
        lowering.words.parts(name.qualifiers()),
        lowering.words.lower(name.tail()),
        out.constant(new Links.Member()));
    out.deliverEmpty(destination);
  }

  private void upvar() {
    arguments.requireCount(2, Integer.MAX_VALUE);
    int first = arguments.count() % 2;
    int level = first == 1 ? arguments.operand(0) : out.constant(1);
    int[] others = new int[arguments.count() / 2];
    for (int i = 0; i < others.length; i++) {
      // Only the last is looked up at once, as a later word could change what a name means.
      others[i] =
          i == others.length - 1
                  && MemberWord.withAnyTail(arguments.syntax(first + 2 * i))
                      instanceof MemberWord name
              ? out.compute(
                  Op.MEMBER,
                  lowering.words.parts(name.qualifiers()),
                  lowering.words.lower(name.tail()))
              : arguments.operand(first + 2 * i);
    }
    for (int i = 0; i < others.length; i++) {
      out.emit(
          Op.UPVAR,
          Instruction.NONE,
          local(arguments.text(first + 2 * i + 1)),
          level,
          others[i],
          out.constant(new Links.Upvar()));
    }
    out.deliverEmpty(destination);
  }

  private void namespaceUpvar() {
    arguments.require(arguments.count() >= 3 && arguments.count() % 2 == 1);
    int where = arguments.operand(0);
    int[] others = new int[arguments.count() / 2];
    for (int i = 0; i < others.length; i++) {
      others[i] = arguments.operand(1 + 2 * i);
    }
    for (int i = 0; i < others.length; i++) {
      out.emit(
          Op.LINK_IN,
          Instruction.NONE,
          local(arguments.text(2 + 2 * i)),
          where,
          others[i],
          out.constant(new Links.Member()));
    }
    out.deliverEmpty(destination);
  }
}
