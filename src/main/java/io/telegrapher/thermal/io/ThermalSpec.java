package io.telegrapher.thermal.io;

import io.telegrapher.line.geometry.Bundle;
import io.telegrapher.line.geometry.Wire;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Measure;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Wires;
import io.telegrapher.thermal.Conductor;
import io.telegrapher.thermal.Site;
import io.telegrapher.thermal.Span;
import io.telegrapher.thermal.ThermalLine;
import io.telegrapher.weather.Place;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A line's {@code conductor} and {@code thermal} keys, all of which may be left out. */
public final class ThermalSpec {
  private static final Measure R20 = new Measure("r20", Measure.OHM_PER_KM);
  private static final Measure ELEVATION = new Measure("elevation", Measure.LARGE_METRES);
  private static final Measure LENGTH = new Measure("length", Measure.LARGE_METRES);
  private static final Measure SAG = new Measure("sag", Measure.LARGE_METRES);
  private static final Measure HEIGHT = new Measure("height", Measure.LARGE_METRES);
  private static final Measure CLEARANCE = new Measure("min-clearance", Measure.LARGE_METRES);
  private static final Measure TENSION =
      new Measure(
          "tension", List.of(new Measure.Unit("kn", 1000), new Measure.Unit("lb", 4.4482216)));

  private final LineSpec line;
  private final Optional<Setting> conductor;
  private final Optional<Setting> thermal;
  private final Optional<Setting> span;
  private final Optional<Bundle> onTower;

  private ThermalSpec(LineSpec line) {
    this.line = line;
    Optional<Setting> own = Optional.of(line.setting());
    conductor =
        section(
            own,
            "conductor",
            List.of(R20),
            "alpha-per-k",
            "wire",
            "bundle",
            "emissivity",
            "absorptivity");
    thermal =
        section(
            own,
            "thermal",
            List.of(ELEVATION),
            "station",
            "latitude-deg",
            "longitude-deg",
            "bearing-deg",
            "max-conductor-c",
            "static-rating-a",
            "span");
    span =
        section(
            thermal,
            "span",
            List.of(LENGTH, SAG, TENSION, HEIGHT, CLEARANCE),
            "at-c",
            "core-share");
    line.requireUniform("thermal");
    onTower = Optional.ofNullable(line.catalog().tower()).map(tower -> tower.phases().get(0));
  }

  public static ThermalSpec of(LineSpec line) {
    return new ThermalSpec(line);
  }

  public double alphaPerK() {
    return number(conductor, "alpha-per-k", 0.001, 0.01).orElse(Wire.ALUMINIUM_ALPHA_PER_K);
  }

  public ThermalLine line() {
    Optional<Conductor> sized = wire().map(this::conductor);
    return new ThermalLine(
        line.setup(),
        line.lengthKm(),
        declaredOhmPerKm().or(() -> sized.map(Conductor::r20OhmPerKm)).orElse(null),
        declaredOhmPerKm().isEmpty(),
        alphaPerK(),
        sized.orElse(null),
        new Site(place(), number(thermal, "bearing-deg", -360, 360).orElse(null)),
        span.map(given -> span(given, sized.orElseThrow(() -> needsWire(given)))).orElse(null),
        limits());
  }

  private Optional<Double> declaredOhmPerKm() {
    return measure(conductor, R20, 1e-3, 100);
  }

  private Optional<Wire> wire() {
    return conductor
        .flatMap(c -> c.find("wire"))
        .map(wire -> Wires.of(wire, line.frequencyHz()))
        .or(() -> onTower.map(Bundle::wire));
  }

  /** A bundle that is not given has as many wires as its resistance calls for. */
  private Conductor conductor(Wire wire) {
    int bundle =
        conductor
            .flatMap(c -> c.find("bundle"))
            .map(count -> count.integer(1, 12))
            .or(() -> onTower.map(Bundle::count))
            .or(
                () ->
                    declaredOhmPerKm()
                        .map(ohm -> (int) Math.max(1, Math.round(wire.dcOhmPerKm() / ohm))))
            .orElse(1);
    return new Conductor(
        wire,
        bundle,
        declaredOhmPerKm().orElse(wire.dcOhmPerKm() / bundle),
        alphaPerK(),
        number(conductor, "emissivity", 0.05, 1).orElse(Conductor.WEATHERED),
        number(conductor, "absorptivity", 0, 1).orElse(Conductor.WEATHERED));
  }

  private @Nullable Place place() {
    return thermal
        .filter(
            t ->
                t.find("latitude-deg").or(() -> t.find("longitude-deg")).isPresent()
                    || ELEVATION.find(t).isPresent())
        .map(
            t ->
                new Place(
                    t.get("latitude-deg").number(-90, 90),
                    t.get("longitude-deg").number(-180, 180),
                    measure(thermal, ELEVATION, -500, 6000).orElse(0.0)))
        .orElse(null);
  }

  private Span span(Setting given, Conductor sized) {
    double lengthM = LENGTH.get(given).within(10, 3000);
    if (SAG.find(given).isPresent() == TENSION.find(given).isPresent()) {
      throw given.error(
          "span needs either a sag or a tension.",
          "Give one of sag-m and tension-kn, and at-c for its temperature.");
    }
    double slackest = Span.newtonsAtSag(sized, lengthM, lengthM / 8);
    double tautest = Span.newtonsAtSag(sized, lengthM, lengthM / 1000);
    double newtons =
        measure(span, SAG, lengthM / 1000, lengthM / 8)
            .map(sagM -> Span.newtonsAtSag(sized, lengthM, sagM))
            .orElseGet(() -> TENSION.get(given).within(slackest, tautest));
    double usual = Span.usualCoreShare(sized);
    double coreShare = number(span, "core-share", 0, usual == 0 ? 0 : 1).orElse(usual);
    return new Span(
        sized, lengthM, new Span.State(given.get("at-c").number(-60, 250), newtons, coreShare));
  }

  private ThermalLine.Limits limits() {
    Optional<Double> clearanceM = measure(span, CLEARANCE, 0, 200);
    Optional<Double> heightM =
        span.filter(s -> clearanceM.isPresent() || HEIGHT.find(s).isPresent())
            .map(s -> HEIGHT.get(s).within(1, 500));
    return new ThermalLine.Limits(
        number(thermal, "max-conductor-c", 20, 300).orElse(null),
        number(thermal, "static-rating-a", 1, 50_000).orElse(null),
        heightM.orElse(null),
        clearanceM.orElse(null));
  }

  private static RuntimeException needsWire(Setting span) {
    return span.error(
        "sag needs the conductor's size.", "Add it to the line, as in conductor: {wire: drake}.");
  }

  private static Optional<Setting> section(
      Optional<Setting> parent, String key, List<Measure> measures, String... keys) {
    return parent.flatMap(p -> p.find(key)).map(found -> found.keys(Measure.keys(measures, keys)));
  }

  private static Optional<Double> number(
      Optional<Setting> parent, String key, double least, double most) {
    return parent.flatMap(p -> p.find(key)).map(value -> value.number(least, most));
  }

  private static Optional<Double> measure(
      Optional<Setting> parent, Measure measure, double least, double most) {
    return parent.flatMap(measure::find).map(given -> given.within(least, most));
  }
}
