package org.cloverfield.stdlib.dom.xslt;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.TransformerException;
import org.jspecify.annotations.Nullable;

/** Finds the first cause of a failure, which the processor wraps, repeats or only reports. */
final class Faults implements ErrorListener {
  interface Work<T> {
    T run() throws TransformerException;
  }

  private static final Pattern NOISE =
      Pattern.compile(
          "(?:javax?\\.[\\w.]+(?:Exception|Error): |file:\\S+ (?:line -?\\d+: )?|line -?\\d+: )");

  private static final String SAYS_NOTHING = "Could not compile stylesheet";

  private @Nullable RuntimeException ours;
  private @Nullable TransformerException reported;

  /** Runs code of ours that the processor calls, and remembers how it fails. */
  <T> T noting(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException failure) {
      ours = ours != null ? ours : failure;
      throw failure;
    }
  }

  <T> T guard(Work<T> work) {
    try {
      T result = work.run();
      if (ours == null && reported == null) {
        return result;
      }
    } catch (TransformerException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (ours == null && cause.getClass().getName().startsWith("org.cloverfield.")) {
          ours = (RuntimeException) cause;
        }
      }
      error(failure);
    } catch (StackOverflowError overflow) {
      throw Run.tooDeep();
    }
    if (ours != null) {
      throw ours;
    }
    String message = String.valueOf(Objects.requireNonNull(reported).getMessage());
    throw Stylesheet.error(NOISE.matcher(message).replaceAll("").strip());
  }

  @Override
  public void warning(TransformerException warning) {
    // The processor recovers as XSLT allows.
  }

  @Override
  public void error(TransformerException failure) {
    if (reported == null || SAYS_NOTHING.equals(reported.getMessage())) {
      reported = failure;
    }
  }

  @Override
  public void fatalError(TransformerException failure) {
    error(failure);
  }
}
