package org.cloverfield.stdlib.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The command {@code info frame}: the commands that are running, and where they were written. */
final class FrameInfo {
  private FrameInfo() {}

  @Safe
  @Builtin(
      name = "info frame",
      usage = "?number?",
      summary = "Describes a running command and its place.",
      example = "dict get [info frame 0] line => 1")
  static Value frame(Interp interp, @Nullable Integer number) {
    List<Registers> running = running(interp);
    if (number == null) {
      return Int.of(running.size());
    }
    long inward = number > 0 ? running.size() - number : -(long) number;
    if (inward < 0 || inward >= running.size()) {
      throw new ScriptError(
          "bad level \"" + number + "\"", "TCL", "LOOKUP", "LEVEL", number.toString());
    }
    return describe(interp, running.get((int) inward));
  }

  /** The innermost first, through each coroutine to its resumer. */
  private static List<Registers> running(Interp interp) {
    List<Registers> running = new ArrayList<>();
    Registers registers = interp.running;
    Coroutine coroutine = interp.coroutine();
    while (registers != null || coroutine != null) {
      if (registers != null) {
        if (siteOf(registers) != null) {
          running.add(registers);
        }
        registers = registers.outer;
      } else if (coroutine != null) {
        registers = coroutine.resumerRegisters();
        coroutine = coroutine.resumer();
      }
    }
    return running;
  }

  private static Body.@Nullable Site siteOf(Registers registers) {
    return Objects.requireNonNull(registers.body).siteOf(registers);
  }

  private static DictValue describe(Interp interp, Registers registers) {
    Body.Site site = Objects.requireNonNull(siteOf(registers));
    Frame frame = registers.frame();
    String file = site.origin().file();
    DictValue info =
        DictValue.EMPTY
            .put("type", Text.of(file != null ? "source" : registers == frame ? "proc" : "eval"))
            .put("line", Int.of(file != null ? site.origin().line() : site.lineInScript()));
    if (file != null) {
      info = info.put("file", interp.invoke(Text.of("::tcl::file::normalize"), Text.of(file)));
    }
    info = info.put("cmd", Text.of(site.command()));
    CallContext context = frame.isProcedure() ? frame.context() : null;
    if (context != null) {
      info = context.identify(info, frame.words());
    }
    for (Frame visible = interp.frame(); visible != null; visible = visible.caller()) {
      if (visible == frame) {
        info = info.put("level", Int.of(interp.frame().level() - frame.level()));
      }
    }
    return info;
  }
}
