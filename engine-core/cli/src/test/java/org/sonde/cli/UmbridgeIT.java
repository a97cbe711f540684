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
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** The client, against a server with the reference implementation's habits. */
class UmbridgeIT {
  @TempDir Path folder;
  private HttpServer server;
  private final List<Double> evaluated = new CopyOnWriteArrayList<>();
  private final List<String> configs = new CopyOnWriteArrayList<>();

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void sendsVectorsAndConfigAndSurvivesEachKindOfFailure() {
    Sonde.Result result = simulate("0.5\n1\n2\n3\n4").exits(1);
    assertThat(result.out())
        .isEqualTo(
            "a,b,c,u,v\n0.5,10,100,0.5,330\n1,10,100,,7\n2,10,100,,\n3,10,100,,\n4,10,100,,\n");
    assertThat(result.err())
        .contains("500: Internal Server Error", "400: InvalidInput: too steep", "run 5 failed");
    assertThat(evaluated)
        .as("a broken connection is not tried again")
        .containsExactly(0.5, 1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void aModelThatDoesNotFitCostsNothing() {
    assertThat(simulate("0.5", "--set", "simulator.model=other").exits(2).err())
        .contains("has no model 'other'", "[forward]");
    assertThat(simulate("0.5", "--set", "outputs=[u, v, w]").exits(2).err()).contains("sizes [2]");
    assertThat(evaluated).isEmpty();
  }

  @Test
  void anOutputWithAFormulaTakesNoPlaceInTheVector() {
    assertThat(simulate("0.5", "--set", "outputs={w: {formula: v - u}, u: , v: }").ok().out())
        .isEqualTo("a,b,c,w,u,v\n0.5,10,100,329.5,0.5,330\n");
  }

  @Test
  void anAbsentServerStopsTheStudyWithoutCharge() {
    simulate("0.5").ok();
    stop();
    assertThat(Sonde.run(Scripts.run(folder)).exits(1).err())
        .contains("cannot reach the UM-Bridge server");
    assertThat(Sonde.summary(folder.resolve("study")).number("cost")).isZero();
  }

  @Test
  void outputsThatChangePlacesAreRefusedSinceOldRunsCannotBeReadAgain() {
    simulate("0.5").ok();
    Path file = folder.resolve("study.yaml");
    Path study = folder.resolve("study");
    String once = "pipeline=[{use: sample, points: 3}]";
    Sonde.run("run", file, "--out", study, "--set", once, "--set", "inputs.a=[0.1, 0.9]").ok();
    assertThat(
            Sonde.run(
                    "run",
                    file,
                    "--out",
                    study,
                    "--set",
                    once,
                    "--set",
                    "inputs.a=[0.1, 0.9]",
                    "--set",
                    "outputs=[v, u]")
                .exits(2)
                .err())
        .contains("outputs changed their order from [u, v] to [v, u]");
  }

  @Test
  void aNullInTheConfigReachesTheServerFromANewOrContinuedStudy() {
    simulate("0.5").ok();
    Path file = folder.resolve("study.yaml");
    Sonde.write(file, Sonde.read(file).replace("a: [0, 9]", "a: [0.1, 0.9]"));
    Sonde.run(Scripts.run(folder, "--set", "pipeline=[{use: sample, points: 2}]")).ok();
    Sonde.run(
            Scripts.run(
                folder, "--set", "pipeline=[{use: sample, points: 2}, {use: sample, points: 4}]"))
        .ok();
    assertThat(configs)
        .hasSizeGreaterThan(3)
        .containsOnly("{\"scale\":3,\"note\":null,\"deep\":[null,{\"word\":\"null\"}]}");
    Sonde.write(file, Sonde.read(file).replace("note: null", "note: 0"));
    assertThat(Sonde.run(Scripts.run(folder)).exits(2).err())
        .contains("config.note changed from null to 0");
  }

  @Test
  void measuredCostsOfCallsThatMayQueueGetAWarning() {
    simulate("0.5").ok();
    Path file = folder.resolve("study.yaml");
    String measured = "levels.0.cost=measured";
    String several = "executor.parallel=3";
    assertThat(Sonde.run("check", file, "--set", measured, "--set", several).ok().err())
        .contains("server's queue", "3 calls at once");
    assertThat(Sonde.run("check", file, "--set", measured).ok().err()).doesNotContain("queue");
    assertThat(Sonde.run("check", file, "--set", several).ok().err()).doesNotContain("queue");
  }

  private Sonde.Result simulate(String firstInputs, String... more) {
    Path workflow =
        Sonde.write(
            folder.resolve("study.yaml"),
            """
        inputs: {a: [0, 9], b: [0, 10], c: [0, 100]}
        outputs: [u, v]
        simulator: {use: umbridge, url: "http://127.0.0.1:%d/", config: {scale: 1, note: null, deep: [~, {word: "null"}]}}
        levels: [{name: top, cost: 1, with: {config: {scale: 3}}}]
        budget: {runs: 8}
        """
                .formatted(server.getAddress().getPort()));
    Path at =
        Sonde.write(
            folder.resolve("at.csv"),
            firstInputs.lines().collect(Collectors.joining(",10,100\n", "a,b,c\n", ",10,100\n")));
    return Sonde.run(
        Stream.concat(Stream.of("simulate", workflow, "--at", at), Stream.of(more)).toArray());
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String reply =
          switch (exchange.getRequestURI().getPath()) {
            case "/Info" -> "200{\"protocolVersion\": 1.0, \"models\": [\"forward\"]}";
            case "/ModelInfo" -> "200{\"support\": {\"Evaluate\": true}}";
            case "/InputSizes" -> "200{\"inputSizes\": [1, 2]}";
            case "/OutputSizes" -> "200{\"outputSizes\": [2]}";
            case "/Evaluate" -> evaluate(Json.read(exchange.getRequestBody().readAllBytes()));
            default -> "404Not Found";
          };
      if (!reply.isEmpty()) {
        exchange.getResponseHeaders().set("Content-Type", "text/plain");
        exchange.sendResponseHeaders(Integer.parseInt(reply.substring(0, 3)), 0);
        exchange.getResponseBody().write(reply.substring(3).getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private String evaluate(Tree request) {
    double a = Tree.toNumbers(request.list("input").get(0))[0];
    double rest = Arrays.stream(Tree.toNumbers(request.list("input").get(1))).sum();
    evaluated.add(a);
    configs.add(Json.line(request.tree("config")));
    return switch ((int) a) {
      case 0 ->
          "200{\"output\": [[" + a + ", " + rest * request.tree("config").number("scale") + "]]}";
      case 1 -> "200{\"output\": [[nan, 7]] }";
      case 2 -> "500Internal Server Error";
      case 3 -> "400{\"error\": {\"type\": \"InvalidInput\", \"message\": \"too steep\"}}";
      default -> "";
    };
  }
}
