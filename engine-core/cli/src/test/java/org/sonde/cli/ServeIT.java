package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

class ServeIT {
  private static final String INPUTS = "inputs: {a: [0, 4], b: {range: [1, 100], scale: log}}\n";
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir static Path folder;
  private static Path study;
  private static Sonde.Running server;
  private static String url;
  private static Socket stalled;

  @BeforeAll
  static void serve() throws IOException {
    study =
        Sonde.study(
            folder,
            INPUTS
                + "simulator: {use: expression, outputs: {u: sin(2 * a) * log(b), v: cos(3 * a) + sqrt(b)}}\n"
                + Scripts.sample(12));
    server = Sonde.launch(Map.of(), "serve", study, "--port", 0);
    Sonde.await("it prints its address", () -> Sonde.read(server.out()).endsWith("\n"));
    url = Sonde.read(server.out()).strip();
    stalled = new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort());
    stalled
        .getOutputStream()
        .write(
            "POST /Evaluate HTTP/1.1\r\nContent-Length: 99\r\n\r\n{"
                .getBytes(StandardCharsets.UTF_8));
  }

  /**
   * A client that stalled before the first test has held up none of them, and is dropped in the
   * end.
   */
  @AfterAll
  static void stop() throws IOException {
    try (Socket client = stalled) {
      client.setSoTimeout(30_000);
      assertThat(client.getInputStream().read()).isEqualTo(-1);
    } finally {
      server.close();
    }
  }

  @Test
  void describesItselfOnLoopback() {
    assertThat(url).startsWith("http://127.0.0.1:");
    assertThat(
            CLIENT
                .sendAsync(
                    HttpRequest.newBuilder(URI.create(url + "/Info")).build(),
                    HttpResponse.BodyHandlers.ofString())
                .join()
                .body())
        .isEqualTo("{\"protocolVersion\":1.0,\"models\":[\"forward\"]}");
    assertThat(post("/InputSizes", "").join().body()).isEqualTo("{\"inputSizes\":[2]}");
    assertThat(post("/OutputSizes", ",\"config\":{}").join().body())
        .isEqualTo("{\"outputSizes\":[2,2]}");
  }

  @Test
  void anotherStudyUsesItAsItsSimulatorAndGetsPredictsValues() {
    Path second =
        Sonde.study(
            folder.resolve("second"),
            INPUTS
                + "outputs: [u, v]\nsimulator: {use: umbridge, url: \""
                + url
                + "\"}\nseed: 5\nexecutor: {parallel: 3}\n"
                + Scripts.sample(8));
    Sonde.Result predicted = Sonde.run("predict", study, "--at", second.resolve("runs.csv")).ok();
    assertThat(Sonde.column(Sonde.runs(second), "u"))
        .containsExactly(predicted.column("u_mean"), within(1e-10));
    assertThat(Sonde.column(Sonde.runs(second), "v"))
        .containsExactly(predicted.column("v_mean"), within(1e-10));
  }

  @Test
  void sixteenClientsAtOnceEachGetTheirOwnAnswer() {
    Path at =
        Sonde.write(
            folder.resolve("at.csv"),
            IntStream.range(0, 320)
                .mapToObj(i -> i / 80.0 + ",7")
                .collect(Collectors.joining("\n", "a,b\n", "")));
    Sonde.Result predicted = Sonde.run("predict", study, "--at", at).ok();
    double[] means = predicted.column("u_mean");
    double[] deviations = predicted.column("v_sd");
    for (int first = 0; first < 320; first += 16) {
      List<CompletableFuture<HttpResponse<String>>> calls =
          IntStream.range(first, first + 16)
              .mapToObj(i -> post("/Evaluate", ",\"input\":[[" + i / 80.0 + ",7]]"))
              .toList();
      for (int i = 0; i < 16; i++) {
        List<?> output = body(calls.get(i)).list("output");
        assertThat(Tree.toNumbers(output.get(0))[0]).isCloseTo(means[first + i], within(1e-9));
        assertThat(Tree.toNumbers(output.get(1))[1]).isCloseTo(deviations[first + i], within(1e-7));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void gradientsMatchDifferences(int vector) {
    String where = ",\"input\":[[1.3,20]],\"inWrt\":0,\"outWrt\":" + vector;
    double[] gradient = body(post("/Gradient", where + ",\"sens\":[2,0]")).numbers("output");
    double step = 1e-3;
    double byA = (value(vector, 1.3 + step, 20) - value(vector, 1.3 - step, 20)) / (2 * step);
    double byB = (value(vector, 1.3, 20 + step) - value(vector, 1.3, 20 - step)) / (2 * step);
    assertThat(gradient).containsExactly(new double[] {2 * byA, 2 * byB}, within(1e-4));
    assertThat(body(post("/ApplyJacobian", where + ",\"vec\":[1,3]")).numbers("output")[0])
        .isCloseTo(byA + 3 * byB, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /Evaluate | ,"input":[[1]] | InvalidInput
      /Evaluate | ,"input":[1,2] | InvalidInput
      /Evaluate | ,"input":[[1,"2"]] | InvalidInput
      /Evaluate | ,"input":[[1,-2]] | InvalidInput
      /Evaluate | ,"input":[[1e999,2]] | InvalidInput
      /Evaluate | ,"input":[[1, | InvalidInput
      /Evaluate | ,"name":"other" | ModelNotFound
      /Gradient | ,"input":[[1,2]],"inWrt":0,"outWrt":2,"sens":[1,1] | InvalidInput
      /ApplyHessian | ,"input":[[1,2]] | UnsupportedFeature
      """)
  void aMalformedRequestGetsTheProtocolsError(String path, String members, String type) {
    assertRefused(post(path, members), type);
  }

  @Test
  void soDoesAnOversizedOne() {
    assertRefused(
        post("/Evaluate", ",\"input\":[[" + "1,".repeat(2_000_000) + "1]]"), "InvalidInput");
    assertRefused(post("/Evaluate", ",\"input\":" + "[".repeat(100_000)), "InvalidInput");
  }

  private static void assertRefused(CompletableFuture<HttpResponse<String>> call, String type) {
    assertThat(call.join().statusCode()).isEqualTo(400);
    assertThat(body(call).tree("error").entries())
        .containsOnlyKeys("type", "message")
        .containsEntry("type", type);
  }

  private static double value(int vector, double a, double b) {
    return Tree.toNumbers(
        body(post("/Evaluate", ",\"input\":[[" + a + "," + b + "]]")).list("output").get(vector))[
        0];
  }

  private static CompletableFuture<HttpResponse<String>> post(String path, String members) {
    return CLIENT.sendAsync(
        HttpRequest.newBuilder(URI.create(url + path))
            .POST(HttpRequest.BodyPublishers.ofString("{\"name\":\"forward\"" + members + "}"))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static Tree body(CompletableFuture<HttpResponse<String>> call) {
    return Json.read(call.join().body().getBytes(StandardCharsets.UTF_8));
  }
}
