package org.cloverfield.stdlib.jvm;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.OwnCommand;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** A value that holds a Java object, and whose command calls that object's methods. */
interface Held extends OwnCommand {
  Command METHOD_CALL =
      new Command() {
        @Override
        public Value invoke(Interp interp, Value[] words) {
          Bridge bridge = Bridge.forCall(interp);
          if (words.length < 2) {
            throw Usage.wrongArguments(new Value[] {Text.of("object")}, 1, "method ?arg ...?");
          }
          if (!(Indirect.unwrap(words[0]) instanceof Held held)) {
            return interp.invoke(words); // A reference has changed since the look-up.
          }
          Object object = held.object();
          return bridge
              .classOf(object.getClass())
              .methods(words[1].toString(), false)
              .call(interp, object, words, 2);
        }
      };

  Object object();

  /** The type that it has as an argument. */
  default Class<?> type() {
    return object().getClass();
  }

  @Override
  default Command command() {
    return METHOD_CALL;
  }
}
