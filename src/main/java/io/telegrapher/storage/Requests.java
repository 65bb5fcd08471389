package io.telegrapher.storage;

import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Acts on many files of an object store side by side, since each action is mostly waiting. */
final class Requests {
  /** Well within the connections that S3A keeps by default. */
  private static final int AT_ONCE = 16;

  private Requests() {}

  /** Stops at the first failure, and throws it only once no action is under way. */
  static void forEach(Location store, Collection<Location> files, Consumer<Location> action) {
    if (!store.isOnObjectStore() || files.size() < 2) {
      files.forEach(action);
      return;
    }
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    Consumer<Location> unlessFailed =
        file -> {
          try {
            if (failure.get() == null) {
              action.accept(file);
            }
          } catch (RuntimeException e) {
            failure.compareAndSet(null, e);
          }
        };
    try {
      CompletableFuture.allOf(
              files.stream()
                  .map(file -> CompletableFuture.runAsync(() -> unlessFailed.accept(file), threads))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } finally {
      threads.shutdown();
    }
    RuntimeException first = failure.get();
    if (first != null) {
      throw first;
    }
  }
}
