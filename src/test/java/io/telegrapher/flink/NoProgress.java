package io.telegrapher.flink;

/** Shows nothing. */
final class NoProgress implements Progress {
  @Override
  public void report(String stage, double shareDone, long frames) {}

  @Override
  public void end() {}
}
