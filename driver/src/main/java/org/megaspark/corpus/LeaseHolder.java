package org.megaspark.corpus;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * The process that holds a lease.
 *
 * @param namespace the boot and container in which {@code pid} has meaning, where Linux tells;
 *     machines and containers often share a host name
 */
record LeaseHolder(String host, String namespace, long pid) {
  private static final LeaseHolder CURRENT = identify();

  static LeaseHolder current() {
    return CURRENT;
  }

  /** True only where this process can see that it is. */
  boolean isDead() {
    return host.equals(CURRENT.host)
        && namespace.equals(CURRENT.namespace)
        && (ProcessHandle.of(pid).isEmpty() || isZombie());
  }

  /** A killed process stays in the table until it is reaped, which in a container may be never. */
  private boolean isZombie() {
    try {
      String stat = Files.readString(Path.of("/proc", Long.toString(pid), "stat"));
      return stat.startsWith(") Z", stat.lastIndexOf(')'));
    } catch (IOException noProcFileSystem) {
      return false;
    }
  }

  private static LeaseHolder identify() {
    long pid = ProcessHandle.current().pid();
    try {
      return new LeaseHolder(
          Files.readString(Path.of("/proc/sys/kernel/hostname")).strip(),
          Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
              + " "
              + Files.readSymbolicLink(Path.of("/proc/self/ns/pid")),
          pid);
    } catch (IOException noProcFileSystem) {
      return new LeaseHolder(hostName(), "", pid);
    }
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "unnamed-" + UUID.randomUUID();
    }
  }

  @Override
  public String toString() {
    return "process " + pid + " on " + host;
  }
}
