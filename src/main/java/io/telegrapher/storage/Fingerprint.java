package io.telegrapher.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Names a result by all that it depends on: some values, and the code that is running. A value of a
 * type that cannot be read exactly is refused, so that none is ever left out unnoticed.
 */
public final class Fingerprint {
  private static final int BUFFER_BYTES = 1 << 12;

  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> accessors =
              Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          accessors.forEach(accessor -> accessor.setAccessible(true));
          return accessors;
        }
      };

  private static final String BUILD =
      ofCode(fileAt(Fingerprint.class.getProtectionDomain().getCodeSource().getLocation()));

  private final MessageDigest hash = Digest.start();
  private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);

  private Fingerprint() {}

  /** Of nulls, numbers, booleans, texts and enums, and of lists, maps and records of these. */
  public static String of(@Nullable Object... values) {
    Fingerprint fingerprint = new Fingerprint();
    fingerprint.add(BUILD);
    fingerprint.add(Arrays.asList(values));
    fingerprint.hash.update(fingerprint.pending.flip());
    return Digest.finish(fingerprint.hash);
  }

  /**
   * Of the files in a jar or a folder of classes. The jar holds the POM, which stands for the
   * libraries' versions.
   */
  static String ofCode(Path code) {
    Map<String, Long> checksums = new TreeMap<>();
    try {
      if (Files.isDirectory(code)) {
        try (Stream<Path> all = Files.walk(code)) {
          for (Path file : all.filter(Files::isRegularFile).toList()) {
            CRC32 checksum = new CRC32();
            checksum.update(Files.readAllBytes(file));
            checksums.put(code.relativize(file).toString(), checksum.getValue());
          }
        }
      } else {
        try (ZipFile jar = new ZipFile(code.toFile())) {
          jar.stream().forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(code + ": cannot read: " + e.getMessage(), e);
    }
    return Digest.of(checksums.toString());
  }

  /** Flink gives a jar of its usrlib folder as a relative path, unescaped, which is no URI. */
  static Path fileAt(URL location) {
    try {
      return location.getPath().startsWith("/")
          ? Path.of(location.toURI())
          : Path.of(location.getPath());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each value is marked with its kind and length, so that no two run together alike. */
  private void add(@Nullable Object value) {
    if (value == null) {
      add('0', 0);
    } else if (value instanceof Double number) {
      add('d', Double.doubleToLongBits(number));
    } else if (value instanceof Long || value instanceof Integer) {
      add('i', ((Number) value).longValue());
    } else if (value instanceof Boolean truth) {
      add('b', truth ? 1 : 0);
    } else if (value instanceof String text) {
      add('t', text.length());
      hash.update(pending.flip());
      pending.clear();
      hash.update(text.getBytes(StandardCharsets.UTF_8));
    } else if (value instanceof Enum<?> constant) {
      add('e', 0);
      add(constant.name());
    } else if (value instanceof List<?> list) {
      add('l', list.size());
      list.forEach(this::add);
    } else if (value instanceof Map<?, ?> map) {
      add('m', map.size());
      map.entrySet().stream()
          .map(entry -> of(entry.getKey(), entry.getValue()))
          .sorted()
          .forEach(this::add);
    } else if (value instanceof Record) {
      add('r', value.getClass().getName().hashCode());
      ACCESSORS.get(value.getClass()).forEach(accessor -> add(component(value, accessor)));
    } else {
      throw new IllegalArgumentException("there is no fingerprint of a " + value.getClass());
    }
  }

  private void add(char kind, long bits) {
    if (pending.remaining() < 1 + Long.BYTES) {
      hash.update(pending.flip());
      pending.clear();
    }
    pending.put((byte) kind).putLong(bits);
  }

  private static @Nullable Object component(Object record, Method accessor) {
    try {
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
