package org.cloverfield.stdlib.tls;

import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.jspecify.annotations.Nullable;

/** The script's {@code -command}, which hears of a handshake and may judge certificates. */
record Observer(Interp interp, String channel, @Nullable Value script) {
  boolean isPresent() {
    return script != null;
  }

  private Value call(String event, Value... details) {
    if (script == null) {
      return Text.EMPTY;
    }
    ListValue.Builder words = new ListValue.Builder();
    script.asList().forEach(words::add);
    words.add(event).add(channel);
    Arrays.stream(details).forEach(words::add);
    return interp.evaluateGlobally(words.build().shared());
  }

  void tell(String event, String... details) {
    try {
      call(event, ListValue.ofStrings(details).toArray());
    } catch (Unwind ending) {
      BackgroundErrors.of(interp).report(ending);
    }
  }

  /** The script's verdict, or null if it gives none. A script that fails refuses. */
  @Nullable Boolean verify(int depth, X509Certificate certificate, @Nullable String fault) {
    try {
      Value verdict =
          call(
              "verify",
              Int.of(depth),
              ListValue.ofStrings(Status.of(certificate)),
              Int.of(fault == null),
              Text.of(Objects.toString(fault, "")));
      return verdict.isEmpty() ? null : verdict.asBoolean();
    } catch (Unwind ending) {
      BackgroundErrors.of(interp).report(ending);
      return false;
    }
  }
}
