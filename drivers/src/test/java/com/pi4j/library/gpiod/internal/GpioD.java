package com.pi4j.library.gpiod.internal;

import energy.lull.drivers.gpio.ImitatedChip;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes the place of Pi4J's class of native calls, being earlier on the tests' class path. All the
 * Pi4J above it is real, and runs on an {@link ImitatedChip}. A line's pointer is its pin.
 */
final class GpioD {
  private static final long CHIP = 1000;
  private static final AtomicLong pointers = new AtomicLong();
  private static final Map<Long, ImitatedChip.Event> events = new ConcurrentHashMap<>();
  private static boolean listed;

  private GpioD() {}

  static long chipIterNew() {
    ImitatedChip.current().open();
    listed = false;
    return 0;
  }

  static Long chipIterNextNoClose(long iterator) {
    Long next = listed ? null : CHIP;
    listed = true;
    return next;
  }

  static void chipIterFree(long iterator) {}

  static void chipIterFreeNoClose(long iterator) {}

  static void chipClose(long chip) {}

  static String chipGetName(long chip) {
    return "gpiochip0";
  }

  static String chipGetLabel(long chip) {
    return ImitatedChip.current().label;
  }

  static int chipGetNumLines(long chip) {
    return 54;
  }

  static long chipGetLine(long chip, int offset) {
    return offset;
  }

  static void lineUpdate(long line) {
    pin(line).update();
  }

  static boolean lineIsUsed(long line) {
    return lineGetConsumer(line) != null;
  }

  static String lineGetConsumer(long line) {
    return pin(line).knownHolder();
  }

  static void lineRequestOutput(long line, String consumer, int level) {
    pin(line).request(consumer);
    lineSetValue(line, level);
  }

  static void lineRequestBothEdgeEventsFlags(long line, String consumer, int flags) {
    pin(line).request(consumer);
    pin(line).pullUp(flags == LineRequestFlag.BIAS_PULL_UP.getVal());
  }

  static void lineRelease(long line) {
    pin(line).release();
  }

  static int lineGetValue(long line) {
    return pin(line).read() ? 1 : 0;
  }

  static void lineSetValue(long line, int level) {
    pin(line).drive(level != 0);
  }

  static boolean lineEventWait(long line, long nanos) {
    return pin(line).awaitEvent(nanos);
  }

  static boolean lineEventRead(long line, long event) {
    events.put(event, pin(line).takeEvent());
    return false;
  }

  static long lineEventNew() {
    return pointers.incrementAndGet();
  }

  static void lineEventFree(long event) {
    events.remove(event);
  }

  /** As on 32-bit ARM, where the seconds are multiplied in 32 bits. */
  static long lineEventGetTimespec(long event) {
    long nanos = events.get(event).nanos();
    return nanos % 1_000_000_000 + (int) (nanos / 1_000_000_000 * 1_000_000_000);
  }

  static LineEvent lineEventGetType(long event) {
    return events.get(event).rising() ? LineEvent.RISING_EDGE : LineEvent.FALLING_EDGE;
  }

  private static ImitatedChip.Pin pin(long line) {
    return ImitatedChip.current().pin((int) line);
  }
}
