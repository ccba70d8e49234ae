package org.cloverfield.compiler.linkage;

import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.value.Value;

/** How a call with unboxed arguments was written, from which its words can be made again. */
public record DirectCall(Value name, int argumentCount) {
  Value[] words(Lambda lambda, Value[] parameters) {
    Value[] words = new Value[argumentCount + 1];
    words[0] = name;
    int plain = Math.min(argumentCount, parameters.length - (lambda.isVariadic() ? 1 : 0));
    System.arraycopy(parameters, 0, words, 1, plain);
    if (argumentCount > plain) {
      parameters[plain].asList().copyTo(0, words, plain + 1, argumentCount - plain);
    }
    return words;
  }
}
