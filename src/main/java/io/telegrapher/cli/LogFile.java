package io.telegrapher.cli;

/** Where Flink's logging and the traces of unexpected failures go. The launcher chooses it. */
final class LogFile {
  private LogFile() {}

  static String location() {
    return System.getProperty("org.slf4j.simpleLogger.logFile", "Flink's client log");
  }
}
