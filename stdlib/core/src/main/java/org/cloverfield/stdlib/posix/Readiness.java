package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.locks.LockSupport;

/** Asks whether descriptors can be read or written without waiting. One that has failed can. */
public final class Readiness {
  public static final int READ = 1;
  public static final int WRITE = 2;

  private static final int POLL_IN = 1;
  private static final int POLL_OUT = 4;
  private static final int ENTRY_SIZE = 8;
  private static final int WANTED_OFFSET = 4;
  private static final int FOUND_OFFSET = 6;

  /** How long an interrupt may go unnoticed. */
  private static final int NAP_MILLIS = 50;

  private Readiness() {}

  /**
   * Gives, for each descriptor, those of its wanted directions that are ready.
   *
   * @param millis how long to wait for any, or -1 for as long as it takes
   */
  public static int[] poll(int[] numbers, int[] wanted, int millis) throws IOException {
    try (LibcCall call = LibcCall.begin(numbers.length * ENTRY_SIZE)) {
      int table = call.reserve(numbers.length * ENTRY_SIZE);
      for (int i = 0; i < numbers.length; i++) {
        int events =
            ((wanted[i] & READ) != 0 ? POLL_IN : 0) | ((wanted[i] & WRITE) != 0 ? POLL_OUT : 0);
        call.memory.putInt(table + i * ENTRY_SIZE, numbers[i]);
        call.memory.putShort(table + i * ENTRY_SIZE + WANTED_OFFSET, (short) events);
      }
      call.check(Libc.POLL, call.address(table), numbers.length, millis);
      int[] ready = new int[numbers.length];
      for (int i = 0; i < numbers.length; i++) {
        int found = call.memory.getShort(table + i * ENTRY_SIZE + FOUND_OFFSET);
        ready[i] =
            wanted[i]
                & (((found & ~POLL_OUT) != 0 ? READ : 0) | ((found & ~POLL_IN) != 0 ? WRITE : 0));
      }
      return ready;
    }
  }

  static boolean isReady(int number, int direction) throws IOException {
    return poll(new int[] {number}, new int[] {direction}, 0)[0] != 0;
  }

  /** Waits until a descriptor is ready, or this thread is interrupted. */
  static void await(int number, int direction) throws IOException {
    int[] numbers = {number};
    int[] wanted = {direction};
    Thread self = Thread.currentThread();
    while (poll(numbers, wanted, self.isVirtual() ? 0 : NAP_MILLIS)[0] == 0) {
      if (self.isInterrupted()) {
        throw new InterruptedIOException();
      }
      if (self.isVirtual()) {
        Poller.Request request = Poller.submit(numbers, wanted, () -> LockSupport.unpark(self));
        LockSupport.park();
        request.cancel();
      }
    }
  }
}
