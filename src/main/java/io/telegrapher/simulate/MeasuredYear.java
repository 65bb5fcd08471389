package io.telegrapher.simulate;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import java.util.Optional;

/** A station's weather over 365 days, repeated for ever. Any number of threads may ask. */
public record MeasuredYear(TimeRange range, Place place, WeatherSource once)
    implements WeatherSource {
  @Override
  public Optional<Weather> at(long micros) {
    return once.at(
            range.startMicros() + Math.floorMod(micros - range.startMicros(), range.lengthMicros()))
        .map(
            sky ->
                new Weather(micros, sky.airC(), sky.windMPerS(), sky.windDeg(), sky.solarWPerM2()));
  }
}
