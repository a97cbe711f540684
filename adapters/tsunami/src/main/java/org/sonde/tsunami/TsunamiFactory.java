package org.sonde.tsunami;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.pf4j.Extension;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Simulator;

/** Declares the {@code tsunami} simulator. */
@Extension
public final class TsunamiFactory implements Simulator.Factory<TsunamiFactory.Options> {
  private static final List<String> SOURCE = List.of("height", "x", "y", "radius");
  private static final double USUAL_RADIUS_KM = 15;

  /** The unit of a depth grid's coordinates. */
  public enum MapUnit {
    KM,
    M
  }

  /** The options of {@code tsunami}. */
  public record Options(
      @Option(value = "The spacing of the grid, in km.", fallback = "1", positive = true)
          double gridKm,
      @Option("The source's height in m, unless it is an input.") Optional<Double> height,
      @Option("The source's centre in km to the east, unless it is an input.") Optional<Double> x,
      @Option("The source's centre in km to the north, unless it is an input.") Optional<Double> y,
      @Option(
              value = "The source's radius in km, unless it is an input. The default is 15.",
              positive = true)
          Optional<Double> radius,
      @Option(
              value = "Each output's name, and the [x, y] in km where its highest level is read.",
              fallback = "{peak: [80, 80]}")
          Map<String, List<Double>> gauges,
      @Option(value = "How long the wave is followed.", fallback = "1500s") Duration duration,
      @Option(
              value =
                  "The time between readings. With it, each gauge gives a curve of its level from time 0, in place of its highest.",
              positive = true)
          Optional<Duration> record,
      @Option(
              value = "The depth in m, or an ESRI ASCII grid of depths.",
              fallback = "3000",
              positive = true)
          Either<Double, Path> depth,
      @Option(
              value = "Whether that grid holds elevations, which are negative at sea.",
              fallback = "false")
          boolean elevations,
      @Option(value = "The unit of that grid's corner and cell size.", fallback = "km")
          MapUnit mapUnit,
      @Option(
              value =
                  "Whether height is Ehara and Guillas's s1, which raises the source above 2 m only near four places.",
              fallback = "false")
          boolean reparameterise) {}

  private final Readings readings;

  @Inject
  public TsunamiFactory(Readings readings) {
    this.readings = readings;
  }

  @Override
  public String name() {
    return "tsunami";
  }

  @Override
  public String summary() {
    return "The highest level that a tsunami reaches at each gauge, or its whole record, by linear long waves on a grid.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Simulator create(Options options, Setup setup) {
    Map<String, Double> fixed = fixedSource(options, setup);
    if (options.gauges().isEmpty()) {
      setup.reject("gauges", "give at least one, such as {peak: [80, 80]}");
    }
    Seabed seabed = seabed(options);
    List<Place> gauges = new ArrayList<>();
    options.gauges().forEach((name, at) -> gauges.add(gauge(name, at, seabed)));
    double seconds = options.duration().toMillis() / 1000.0;
    return new Tsunami(
        new LongWaves(seabed, gauges, options.gridKm(), seconds, LongWaves.USUAL_SLACK),
        List.copyOf(options.gauges().keySet()),
        fixed,
        options.reparameterise(),
        options.record().map(step -> times(step, options.duration())));
  }

  /** In seconds. */
  private static double[] times(Duration step, Duration duration) {
    long steps = duration.dividedBy(step);
    if (steps < 1 || steps >= Curve.LONGEST) {
      throw new OptionException(
          "record", "the duration must hold from 2 to " + Curve.LONGEST + " readings");
    }
    return LongStream.rangeClosed(0, steps).mapToDouble(i -> i * step.toNanos() / 1e9).toArray();
  }

  private static Map<String, Double> fixedSource(Options options, Setup setup) {
    List<String> inputs = setup.problem().domain().inputs().stream().map(Input::name).toList();
    for (String input : inputs) {
      if (!SOURCE.contains(input)) {
        setup.reject("", "tsunami has no input '" + input + "'; it takes height, x, y and radius");
      }
    }
    if (setup.problem().domain().hasChoices()) {
      setup.reject("", "tsunami's inputs are numbers; list them under 'values', not 'choices'");
    }
    List<Optional<Double>> given =
        List.of(options.height(), options.x(), options.y(), options.radius());
    Map<String, Double> fixed = new HashMap<>(Map.of("radius", USUAL_RADIUS_KM));
    for (int i = 0; i < SOURCE.size(); i++) {
      String name = SOURCE.get(i);
      given.get(i).ifPresent(value -> fixed.put(name, value));
      if (inputs.contains(name) && given.get(i).isPresent()) {
        setup.reject(name, "'" + name + "' is an input too; keep only one of them");
      } else if (!inputs.contains(name) && !fixed.containsKey(name)) {
        setup.reject("", "tsunami needs '" + name + "', as an input or as an option");
      }
    }
    return fixed;
  }

  private Seabed seabed(Options options) {
    if (options.depth().first().isPresent()) {
      return new Seabed.Flat(options.depth().first().get());
    }
    try {
      return EsriAscii.read(
          readings,
          options.depth().second().orElseThrow(),
          options.mapUnit() == MapUnit.KM ? 1 : 0.001,
          options.elevations() ? -1 : 1);
    } catch (BadInputException fault) {
      throw new OptionException("depth", String.valueOf(fault.getMessage()));
    }
  }

  private static Place gauge(String name, List<Double> at, Seabed seabed) {
    String option = "gauges." + name;
    if (at.size() != 2) {
      throw new OptionException(option, "write a gauge as [x, y], in km");
    }
    Place place = new Place(at.get(0), at.get(1));
    if (seabed instanceof DepthGrid grid && !grid.covers(place)) {
      throw new OptionException(
          option,
          "the gauge '"
              + name
              + "' is outside the depth grid; move it, or set map-unit to the grid's unit");
    }
    if (seabed.depthAt(place.x(), place.y()) == 0) {
      throw new OptionException(
          option,
          "the gauge '"
              + name
              + "' is on land; move it, or set elevations to true if the grid is negative at sea");
    }
    return place;
  }
}
