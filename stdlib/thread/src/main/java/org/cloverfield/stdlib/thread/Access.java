package org.cloverfield.stdlib.thread;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Value;

/** A command on one element of a locked array. Its own arguments start at an index of its words. */
record Access(Interp interp, SharedArray array, String key, Value[] words, int start) {
  /** What a command does with the arguments after the key. */
  record Method(String usage, int fewest, int most, Function<Access, Value> body) {
    Value call(Interp interp, String array, String key, Value[] words, int start) {
      if (words.length - start < fewest || words.length - start > most) {
        throw Usage.wrongArguments(words, start, usage);
      }
      return SharedArray.using(
          interp, array, it -> body.apply(new Access(interp, it, key, words, start)));
    }
  }

  int count() {
    return words.length - start;
  }

  Value argument(int index) {
    return words[start + index];
  }

  List<String> strings(int from) {
    return Arrays.stream(words, start + from, words.length).map(Value::toString).toList();
  }

  boolean exists() {
    return array.view().containsKey(key);
  }

  SharedValue element() {
    return array.get(key);
  }

  SharedValue obtain() {
    return array.obtain().computeIfAbsent(key, _ -> new SharedValue(""));
  }
}
