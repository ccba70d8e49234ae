package org.cloverfield.stdlib.task;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Precision;
import org.cloverfield.stdlib.channel.ChannelNames;
import org.cloverfield.stdlib.channel.StandardStreams;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.jvm.Bridge;
import org.cloverfield.stdlib.posix.Environment;

/** What another thread's interpreter gets from its parent that is no part of the program's code. */
public final class Surroundings {
  private static final long STACK_BYTES = 256L << 20;

  private final Interp parent;
  private final int recursionLimit;
  private final int precision = Precision.digits();
  private final ClassLoader classes;
  private final StandardStreams streams;
  private final ChannelNames channelNames;
  private final Environment environment;
  private final WorkingDirectory directory;
  private final Kin kin;

  public Surroundings(Interp parent) {
    this.parent = parent;
    recursionLimit = parent.recursionLimit();
    classes = Bridge.of(parent).loader();
    streams = StandardStreams.share(parent);
    channelNames = ChannelNames.of(parent);
    environment = Environment.of(parent).copy();
    directory = WorkingDirectory.of(parent).copy();
    kin = Kin.of(parent);
  }

  /** A thread of the system's that is not started, with a stack that is deep enough for scripts. */
  public static Thread newThread(String name, Runnable body) {
    return Thread.ofPlatform().daemon().stackSize(STACK_BYTES).name(name).unstarted(body);
  }

  /** An interpreter for the current thread, in which no script has run yet. */
  public Interp newInterp() {
    Thread.currentThread().setContextClassLoader(classes);
    Precision.set(precision);
    Interp interp =
        parent.newFamily(
            fresh -> {
              streams.lendTo(fresh);
              fresh.addService(channelNames);
              fresh.addService(environment.copy());
              fresh.addService(directory.copy());
              fresh.addService(kin);
            });
    interp.setRecursionLimit(recursionLimit);
    return interp;
  }
}
