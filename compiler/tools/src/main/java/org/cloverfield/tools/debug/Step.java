package org.cloverfield.tools.debug;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.value.Origin;

/** Says at which command a step ends. */
record Step(Kind kind, Level start, Set<Registers> ends) {
  enum Kind {
    IN,
    OVER,
    OUT
  }

  static Step from(List<Level> stack, Kind kind) {
    Level start = stack.getFirst();
    // A body that was passed to a procedure belongs with its caller, and not with that procedure.
    int home = 0;
    for (int i = 0; i < stack.size(); i++) {
      Level level = stack.get(i);
      boolean holdsStart =
          level.frame() == start.frame()
              && Objects.equals(level.origin().file(), start.origin().file())
              && level.origin().line() <= start.origin().line();
      home = holdsStart ? i : home;
    }
    Set<Registers> ends = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 0; i < stack.size(); i++) {
      if (i > home || (kind != Kind.OUT && stack.get(i).frame() == start.frame())) {
        ends.add(stack.get(i).registers());
      }
    }
    return new Step(kind, start, ends);
  }

  /**
   * Whether the step ends at a command.
   *
   * @param newLine whether its registers have just come to its line
   */
  boolean endsAt(Registers registers, Origin origin, boolean newLine) {
    return switch (kind) {
      case IN -> newLine;
      case OUT -> ends.contains(registers);
      case OVER -> newLine && (ends.contains(registers) || isInlineBody(registers, origin));
    };
  }

  /** As the script of {@code namespace eval} or of a control structure is. */
  private boolean isInlineBody(Registers registers, Origin origin) {
    Frame frame = registers.frame();
    return Objects.equals(origin.file(), start.origin().file())
        && (frame == start.frame() || (!frame.isProcedure() && frame.caller() == start.frame()));
  }
}
