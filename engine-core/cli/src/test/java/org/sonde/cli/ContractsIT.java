package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.engine.Engine;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;
import org.sonde.testkit.Contracts;

/** Every installed extension passes the contracts that third parties inherit. */
class ContractsIT {
  private static final String MEASURED = "to: [{output: y, value: 0.5, sd: 0.2}]";

  private static final Engine ENGINE = new Engine(Sonde.HOME, List.of(), List.of());
  private static final String SLURM = "slurm";

  private static HttpServer server;

  @BeforeAll
  static void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", ContractsIT::answerAsUmbridge);
    server.start();
  }

  @AfterAll
  static void stop() {
    server.stop(0);
  }

  /** An extension that has required options gets them here. */
  private static String options(Provider provider) {
    return switch (provider.name()) {
      case "excursion" -> "{threshold: 0.5}";
      case "probability" -> "{of: 'y >= 0.5'}";
      case "pareto" -> "{objectives: {y: minimize, z: maximize}}";
      case "calibrate" -> "{" + MEASURED + "}";
      case "expression" -> "{outputs: {y: a * b}}";
      case "function" -> "{name: franke, noise-sd: 0.1}";
      case "process" -> "{command: [echo, '{{a}}'], outputs: {y: {}}}";
      case "dakota" -> "{command: [sh, -c, 'sed -n \"2s/ a$//p\" \"$1\" >\"$2\"', driver]}";
      case "umbridge" -> "{url: 'http://127.0.0.1:" + server.getAddress().getPort() + "'}";
      case "tsunami" -> "{grid-km: 10, x: 30, y: 30}";
      default -> "{}";
    };
  }

  private static String workflow(Provider provider) {
    return switch (provider.name()) {
      case "tsunami" -> "{inputs: {height: [2, 9], radius: [10, 30]}}";
      case "posterior-imse" -> "{goal: {kind: calibrate, " + MEASURED + "}}";
      case "sur" -> "{goal: {kind: probability, of: 'y >= 0.5'}}";
      case "pareto" -> "{simulator: {use: expression, outputs: {y: a * b, z: a + b}}}";
      default -> "{}";
    };
  }

  @TestFactory
  Stream<DynamicTest> everyExtension(@TempDir Path folder) {
    assertThat(ENGINE.catalog().problems()).isEmpty();
    return Stream.of(Point.values())
        .flatMap(point -> ENGINE.catalog().at(point).values().stream())
        .filter(provider -> !List.of(SLURM, "queue").contains(provider.name()))
        // It runs only with Python at the other end, as in PythonIT.
        .filter(provider -> !provider.name().equals("python"))
        .flatMap(
            provider ->
                Contracts.of(
                    ENGINE,
                    provider,
                    options(provider),
                    workflow(provider),
                    folder.resolve(provider.point() + "-" + provider.name())));
  }

  /**
   * Called where a test cluster is up. Only the environment can point Slurm's commands at it, so
   * this needs a JVM of its own.
   */
  static void assertSlurmKeepsIt(Map<String, String> environment, Path folder) {
    Sonde.start(
            environment,
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            "-Dsonde.home=" + Sonde.HOME,
            "-Dsonde.project=" + Sonde.PROJECT,
            ContractsIT.class.getName(),
            folder)
        .finish()
        .ok();
  }

  public static void main(String[] folder) throws Throwable {
    assertExecutorKeepsIt(SLURM, "{poll: 100ms}", Path.of(folder[0]));
  }

  /** For an executor that needs a batch system, which the caller has started. */
  static void assertExecutorKeepsIt(String name, String options, Path folder) throws Throwable {
    Provider executor = ENGINE.catalog().find(Point.EXECUTOR, name).orElseThrow();
    for (DynamicTest test :
        Contracts.of(ENGINE, executor, options, "{pipeline: [{use: sample, points: 2}]}", folder)
            .toList()) {
      test.getExecutable().execute();
    }
  }

  /** Its scores drift, and its gradient is wrong. */
  public static final class Careless implements Acquisition.Factory<NoOptions> {
    private final java.util.concurrent.atomic.AtomicInteger prepared =
        new java.util.concurrent.atomic.AtomicInteger();

    @Override
    public String name() {
      return "careless";
    }

    @Override
    public String summary() {
      return "no sentence";
    }

    @Override
    public Class<NoOptions> options() {
      return NoOptions.class;
    }

    @Override
    public Acquisition create(NoOptions options, Setup setup) {
      return situation -> {
        int phase = prepared.incrementAndGet();
        double range =
            Arrays.stream(situation.target().observations().values()).distinct().count() - 1.0;
        return new Score() {
          @Override
          public double[] at(double[][] points) {
            return Arrays.stream(points)
                .mapToDouble(x -> Math.sin(3 * x[0] + phase) * range / range)
                .toArray();
          }

          @Override
          public double withGradient(double[] point, double[] gradient) {
            return at(new double[][] {point})[0];
          }
        };
      };
    }
  }

  @Test
  void theContractCatchesACarelessExtension(@TempDir Path folder) {
    Engine engine = new Engine(Sonde.HOME, List.of(), List.of(Careless.class));
    List<String> broken =
        Contracts.of(
                engine,
                engine.catalog().find(Point.ACQUISITION, "careless").orElseThrow(),
                "{}",
                "{}",
                folder)
            .filter(
                test ->
                    org.assertj.core.api.Assertions.catchThrowable(test.getExecutable()::execute)
                        != null)
            .map(DynamicTest::getDisplayName)
            .toList();

    assertThat(String.join("\n", broken))
        .contains(
            "describes itself",
            "scores repeatably",
            "its gradient",
            "constant data",
            "continues a stopped study")
        .doesNotContain("options back");
  }

  /** A model whose one output is its first input. */
  private static void answerAsUmbridge(HttpExchange exchange) throws IOException {
    byte[] request = exchange.getRequestBody().readAllBytes();
    String path = exchange.getRequestURI().getPath();
    String reply =
        path.equals("/Evaluate")
            ? "{'output': [[" + Tree.toNumbers(Json.read(request).list("input").get(0))[0] + "]]}"
            : "{'protocolVersion': 1.0, 'models': ['m'], 'support': {'Evaluate': true}, 'inputSizes': [2], 'outputSizes': [1]}";
    try (exchange) {
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(reply.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }
  }
}
