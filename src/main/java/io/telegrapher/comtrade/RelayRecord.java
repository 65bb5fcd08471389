package io.telegrapher.comtrade;

import java.time.Instant;
import java.util.List;

/**
 * What one relay or recorder captured of one event.
 *
 * @param start of the first sample; a record that states no zone is taken to be in UTC
 */
public record RelayRecord(
    String station,
    String device,
    Instant start,
    SampleTimes timeline,
    List<AnalogChannel> analog,
    List<StatusChannel> status) {

  public int samples() {
    return timeline.seconds().length;
  }
}
