package io.telegrapher.storage;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A lock for HDFS and S3, which have none. A run writes a claim under a name of its own and then
 * lists the folder, so of two runs at least one sees the other, and no write need be conditional.
 *
 * <p>A run shows that it is alive by rewriting a second file. Files that stand still for a whole
 * term were left by a killed run, and are deleted. A claim is written only once, so a run that was
 * merely stalled cannot regain it. No two machines' clocks are compared.
 */
final class Lease implements FolderLock {
  static final Duration USUAL_TERM = Duration.ofSeconds(30);
  private static final int RENEWALS_PER_TERM = 10;

  private final Location folder;
  private final Location claim;
  private final Location renewal;
  private final long renewalNanos;
  private final ScheduledExecutorService renewer = Executors.newSingleThreadScheduledExecutor();
  private long renewals;
  private boolean released;

  Lease(Location folder, Duration term) {
    this.folder = folder;
    claim = folder.child(FILE_NAME + "." + UUID.randomUUID());
    renewal = folder.child(claim.name() + ".renewal");
    renewalNanos = term.toNanos() / RENEWALS_PER_TERM;
    try {
      claim.overwrite(new byte[0]);
      var unused =
          renewer.scheduleWithFixedDelay(
              this::renew, renewalNanos, renewalNanos, TimeUnit.NANOSECONDS);
      outlastOthers();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public synchronized boolean isHeld() {
    return !released && claim.exists();
  }

  @Override
  public synchronized void close() {
    renewer.shutdown();
    released = true;
    renewal.delete();
    claim.delete();
  }

  private void outlastOthers() {
    Map<Location, List<String>> first = filesOfOthers();
    Map<Location, List<String>> latest = first;
    for (int look = 0; look < RENEWALS_PER_TERM && !latest.isEmpty(); look++) {
      LockSupport.parkNanos(renewalNanos);
      latest = filesOfOthers();
      // An interrupt cuts the wait short, and then standing still proves nothing.
      if (Thread.currentThread().isInterrupted()
          || !first.entrySet().containsAll(latest.entrySet())) {
        throw new FolderBusyException(claim);
      }
    }
    if (!isHeld()) {
      throw new FolderBusyException(claim);
    }
    latest.keySet().forEach(Location::delete);
  }

  private Map<Location, List<String>> filesOfOthers() {
    Map<Location, List<String>> contents = new HashMap<>();
    for (FileEntry entry : folder.children()) {
      Location file = entry.location();
      boolean isLock = file.name().equals(FILE_NAME) || file.name().startsWith(FILE_NAME + ".");
      if (isLock && !file.name().startsWith(claim.name())) {
        try {
          contents.put(file, file.readLines());
        } catch (UncheckedIOException e) {
          // It is being rewritten or released, which counts as a change.
          contents.put(file, List.of(UUID.randomUUID().toString()));
        }
      }
    }
    return contents;
  }

  private synchronized void renew() {
    try {
      if (isHeld()) {
        renewals++;
        renewal.overwrite(Long.toString(renewals).getBytes(StandardCharsets.UTF_8));
      }
    } catch (UncheckedIOException ignored) {
      // The next renewal tries again, and the commit checks that the lease is still held.
    }
  }
}
