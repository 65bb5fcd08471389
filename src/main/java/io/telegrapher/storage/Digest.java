package io.telegrapher.storage;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Short digests, for file names. */
public final class Digest {
  private static final int BYTES = 10;

  private Digest() {}

  /** Twenty hexadecimal digits of the text's SHA-256. */
  public static String of(String text) {
    MessageDigest hash = start();
    hash.update(text.getBytes(StandardCharsets.UTF_8));
    return finish(hash);
  }

  static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  static String finish(MessageDigest hash) {
    return HexFormat.of().formatHex(hash.digest(), 0, BYTES);
  }
}
