package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.DeviceMemory;
import energy.lull.gateway.input.AtomicFile;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What the drivers note about the inverters that they steer, by each device's address. It is a file
 * of its own, since a note has to be on disk before the write that it is about, and the database
 * belongs to the loop's thread.
 */
public final class DeviceNotes {
  private static final char BETWEEN = '\n';

  private final InstantSource clock;
  private @Nullable Path file;
  private @Nullable Properties notes;

  /** They are forgotten at the end of the process, unless they are {@link #keptIn} a file. */
  public DeviceNotes(InstantSource clock) {
    this.clock = clock;
  }

  /** For a device that is not going to be given a mode. */
  static DeviceNotes none() {
    return new DeviceNotes(InstantSource.fixed(Instant.EPOCH));
  }

  public synchronized DeviceNotes keptIn(Path other) {
    file = other;
    return this;
  }

  /**
   * Notes of an address that is gone pass to the one new device that differs from it only in its
   * host, as after a new DHCP lease.
   */
  synchronized void follow(Set<String> addresses) {
    if (file == null || !Files.exists(file)) {
      return;
    }
    Set<String> noted =
        all().stringPropertyNames().stream()
            .map(key -> key.substring(0, Math.max(0, key.indexOf(BETWEEN))))
            .collect(Collectors.toSet());
    for (String gone : noted.stream().filter(address -> !addresses.contains(address)).toList()) {
      List<String> alike =
          addresses.stream()
              .filter(
                  address ->
                      !noted.contains(address) && withoutHost(address).equals(withoutHost(gone)))
              .toList();
      if (alike.size() == 1) {
        read(gone + BETWEEN)
            .forEach(
                (key, value) -> {
                  all().remove(gone + BETWEEN + key);
                  all().setProperty(alike.get(0) + BETWEEN + key, value);
                });
      }
    }
  }

  private static String withoutHost(String address) {
    return address.replaceFirst("^modbus /\\S*|^\\w+://[^/ ]*", "");
  }

  DeviceMemory of(String address) {
    return new DeviceMemory() {
      @Override
      public Map<String, String> notes() {
        return read(address + BETWEEN);
      }

      @Override
      public void keep(Map<String, String> own) throws DeviceException {
        replace(address + BETWEEN, own);
      }

      @Override
      public Instant instant() {
        return clock.instant();
      }
    };
  }

  private synchronized Map<String, String> read(String prefix) {
    Properties all = all();
    return all.stringPropertyNames().stream()
        .filter(key -> key.startsWith(prefix))
        .collect(
            Collectors.toMap(
                key -> key.substring(prefix.length()), key -> all.getProperty(key, "")));
  }

  private synchronized void replace(String prefix, Map<String, String> own) throws DeviceException {
    Properties next = new Properties();
    all().stringPropertyNames().stream()
        .filter(key -> !key.startsWith(prefix))
        .forEach(key -> next.setProperty(key, all().getProperty(key, "")));
    own.forEach((key, value) -> next.setProperty(prefix + key, value));
    if (file != null) {
      try {
        StringWriter text = new StringWriter();
        next.store(text, "What Lull has changed in inverters, and what they had before");
        AtomicFile.write(file, text.toString());
      } catch (IOException e) {
        throw new DeviceException(
            "Lull cannot note its settings in " + file + ", and so changes none; check the disk",
            e);
      }
    }
    notes = next;
  }

  private Properties all() {
    if (notes == null) {
      notes = new Properties();
      if (file != null && Files.exists(file)) {
        try {
          notes.load(new StringReader(Files.readString(file)));
        } catch (IOException | IllegalArgumentException e) {
          LoggerFactory.getLogger("devices")
              .warn("{} cannot be read; check in each inverter's app that it runs by itself", file);
        }
      }
    }
    return notes;
  }
}
