package org.sonde.tsunami;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.api.problem.Curve;

class LongWavesTest {
  private static final Seabed OCEAN = new Seabed.Flat(3000);
  private static final List<Place> GAUGE = List.of(new Place(80, 80));
  private static final Hump UNIT = new Hump(new Place(25, 25), 1, 15);

  private static double peak(Seabed seabed, double gridKm, Hump hump) throws Exception {
    return new LongWaves(seabed, GAUGE, gridKm, 1500, LongWaves.USUAL_SLACK).peaks(hump)[0];
  }

  private static Seabed seabed(int cells, double cellKm, DoubleBinaryOperator depth) {
    return new DepthGrid(
        new Block(0, 0, cells, cells, cellKm).sample(depth),
        new Place(cellKm / 2, cellKm / 2),
        cellKm);
  }

  @Test
  void matchesTheReferenceCase() throws Exception {
    Path folder = Path.of("../../reference/cases/tsunami-exact");
    List<String> points = Files.readAllLines(folder.resolve("points.csv"));
    List<String> expected = Files.readAllLines(folder.resolve("expected.csv"));
    assertThat(points).hasSize(4).startsWith("height,x,y,radius");
    for (int i = 1; i < points.size(); i++) {
      double[] p =
          Arrays.stream(points.get(i).split(",")).mapToDouble(Double::parseDouble).toArray();
      assertThat(peak(OCEAN, 1, new Hump(new Place(p[1], p[2]), p[0], p[3])))
          .isCloseTo(Double.parseDouble(expected.get(i)), withinPercentage(1));
    }
  }

  /** The exact peaks, from (25, 25) to (50, 50), are from the Hankel transform of the hump. */
  @Test
  void convergesToTheExactPeakAtSecondOrder() throws Exception {
    double[] exact = {0.1068470, 0.1119633, 0.1178932, 0.1248782, 0.1332737, 0.1436294};
    double[] worst = new double[4];
    for (int halvings = 0; halvings < worst.length; halvings++) {
      for (int i = 0; i < exact.length; i++) {
        Hump hump = new Hump(new Place(25 + 5 * i, 25 + 5 * i), 1, 15);
        double error = Math.abs(peak(OCEAN, 2.0 / (1 << halvings), hump) / exact[i] - 1);
        worst[halvings] = Math.max(worst[halvings], error);
      }
    }
    assertThat(worst[1]).isLessThan(0.005);
    for (int i = 1; i < worst.length; i++) {
      assertThat(Math.log(worst[i - 1] / worst[i]) / Math.log(2)).isBetween(1.8, 2.3);
    }
  }

  @Test
  void equalsThePlainStaggeredSchemeOverAnUnevenBed() throws Exception {
    Seabed seabed =
        seabed(40, 5, (x, y) -> 2000 + 5 * x + 900 * Math.sin(y / 30) - (x > 110 ? 9000 : 0));
    int n = 160;
    Block block = new Block(-60, -60, n, n, 4);
    double[][] depth = block.sample(seabed::depthAt);
    double[][] height = block.sample(UNIT::heightAt);
    double[][] east = new double[n][n];
    double[][] north = new double[n][n];
    double dtOverDx = 0.2 / Math.sqrt(9.80665 * seabed.deepest());
    double[] series = new double[(int) (1500 / (4000 * dtOverDx))];
    for (int step = 0; step < series.length; step++) {
      series[step] = (height[79][79] + height[79][80] + height[80][79] + height[80][80]) / 4;
      double kick = 9.80665 * dtOverDx * (step == 0 ? 0.5 : 1);
      for (int j = 0; j < n - 1; j++) {
        for (int i = 0; i < n - 1; i++) {
          east[j][i] -=
              kick * face(depth[j][i], depth[j][i + 1]) * (height[j][i + 1] - height[j][i]);
          north[j][i] -=
              kick * face(depth[j][i], depth[j + 1][i]) * (height[j + 1][i] - height[j][i]);
        }
      }
      for (int j = 1; j < n; j++) {
        for (int i = 1; i < n; i++) {
          height[j][i] -= dtOverDx * (east[j][i] - east[j][i - 1] + north[j][i] - north[j - 1][i]);
        }
      }
    }
    int top =
        IntStream.range(0, series.length)
            .boxed()
            .max(Comparator.comparing(i -> series[i]))
            .orElseThrow();
    double curvature = 2 * series[top] - series[top - 1] - series[top + 1];
    double crest = series[top] + Math.pow(series[top + 1] - series[top - 1], 2) / (8 * curvature);
    assertThat(peak(seabed, 4, UNIT)).isCloseTo(crest, within(1e-12));
  }

  @Test
  void theWindowAndTheEarlyEndChangeNothing() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    Seabed levelGrid = seabed(2, 100, (x, y) -> 3000);
    for (int trial = 0; trial < 60; trial++) {
      Place centre = new Place(random.nextDouble(-20, 100), random.nextDouble(-20, 100));
      Hump hump = new Hump(centre, random.nextDouble(-2, 9), random.nextDouble(3, 30));
      List<Place> gauges =
          trial % 2 == 0 ? GAUGE : List.of(GAUGE.get(0), new Place(-33.3, random.nextDouble(250)));
      double gridKm = random.nextDouble(2.5, 5);
      assertThat(new LongWaves(OCEAN, gauges, gridKm, 1500, LongWaves.USUAL_SLACK).peaks(hump))
          .containsExactly(
              new LongWaves(levelGrid, gauges, gridKm, 1500, 12).peaks(hump), within(1e-9));
    }
  }

  @Test
  void aRecordHoldsThePeakWhenTheCrestArrivesAndGoesOnAfterIt() throws Exception {
    double[] times = IntStream.rangeClosed(0, 750).mapToDouble(i -> 2 * i).toArray();
    Curve record =
        new LongWaves(OCEAN, GAUGE, 2, 1500, LongWaves.USUAL_SLACK).records(UNIT, times).get(0);

    double highest = Arrays.stream(record.values()).max().orElseThrow();
    assertThat(highest).isCloseTo(peak(OCEAN, 2, UNIT), withinPercentage(0.1));
    // The hump's near edge is 63 km off and its centre 78 km, at 171.5 m/s.
    assertThat(
            Arrays.stream(times)
                .filter(time -> record.at(time) == highest)
                .findFirst()
                .orElseThrow())
        .isBetween(366.0, 454.0);
    assertThat(record.at(520)).isNegative();
    assertThat(record.values())
        .containsExactly(
            new LongWaves(OCEAN, GAUGE, 2, 1500, 12).records(UNIT, times).get(0).values(),
            within(1e-9));
  }

  @Test
  void aCoastDoublesTheWave() throws Exception {
    Seabed coast = seabed(200, 1, (x, y) -> x <= 80 ? 3000 : 0);
    Hump hump = new Hump(new Place(20, 80), 1, 15);
    assertThat(peak(coast, 1, hump)).isCloseTo(2 * peak(OCEAN, 1, hump), withinPercentage(2));
  }

  @Test
  void aGaugeOutOfReachStaysLevel() throws Exception {
    assertThat(peak(OCEAN, 4, new Hump(new Place(480, 480), 5, 15))).isZero();
  }

  @Test
  void bitsDoNotChangeAsTheCodeIsCompiled() throws Exception {
    double first = peak(OCEAN, 2, UNIT);
    for (int i = 0; i < 300; i++) {
      assertThat(peak(OCEAN, 2, UNIT)).isEqualTo(first);
    }
  }

  @Test
  void aGridTooFineForMemoryIsRefused() {
    assertThatThrownBy(() -> peak(OCEAN, 0.001, UNIT)).hasMessageContaining("raise grid-km");
  }

  @Test
  void theReparameterisedSourceRisesOnlyNearItsFourPlaces() {
    assertThat(new Hump(new Place(31.25, 43.75), 9, 15).reparameterised().height())
        .isCloseTo(9, within(1e-12));
    assertThat(new Hump(new Place(31.5, 43.75), 9, 15).reparameterised().height())
        .isCloseTo(2 + 7 * Math.exp(-1.5), within(1e-12));
    assertThat(new Hump(new Place(35, 40), 9, 15).reparameterised().height()).isEqualTo(2);
  }

  private static double face(double one, double other) {
    return one > 0 && other > 0 ? (one + other) / 2 : 0;
  }
}
