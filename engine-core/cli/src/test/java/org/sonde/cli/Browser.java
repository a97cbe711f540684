package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** Headless Chromium, driven by its DevTools protocol over a pipe. */
final class Browser implements AutoCloseable {
  private final Process process;
  private final InputStream replies;
  private final List<Tree> events = new ArrayList<>();
  private String session = "";
  private int lastId;

  Browser(Path profile) throws IOException {
    Sonde.require("chromium");
    // The protocol wants descriptors 3 and 4. Chromium's sandbox refuses to start as root.
    String script =
        """
        [ "$(id -u)" != 0 ] || set -- --no-sandbox
        exec chromium "$@" --headless --disable-gpu --disable-quic --no-first-run --disable-sync \\
          --disable-background-networking --disable-component-update --window-size=1200,900 \\
          "--user-data-dir=$0" --remote-debugging-pipe 3<&0 4>&1 </dev/null >/dev/null 2>&1
        """;
    process = new ProcessBuilder("sh", "-c", script, profile.toString()).start();
    // A browser that hangs must not hang the build.
    java.util.concurrent.CompletableFuture.delayedExecutor(10, TimeUnit.MINUTES)
        .execute(process::destroy);
    replies = new BufferedInputStream(process.getInputStream());
    String target = call("Target.createTarget", Map.of("url", "about:blank")).text("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .text("sessionId");
    Stream.of("Page", "Runtime", "Log", "Network")
        .forEach(domain -> call(domain + ".enable", Map.of()));
  }

  /** Loads a file, and forgets what earlier pages did. */
  void open(Path page) {
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (named("Page.loadEventFired").findAny().isEmpty()) {
      events.add(receive());
    }
  }

  /** The value of a JavaScript expression, once the page has drawn itself again. */
  Object evaluate(String expression) {
    Tree reply =
        call(
            "Runtime.evaluate",
            Map.of(
                "expression",
                "new Promise(requestAnimationFrame).then(() => " + expression + ")",
                "returnByValue",
                true,
                "awaitPromise",
                true));
    assertThat(reply.entries()).doesNotContainKey("exceptionDetails");
    return reply.tree("result").entries().getOrDefault("value", "");
  }

  /** Presses a key, such as End, in the element that an expression gives. */
  void press(String element, String key) {
    evaluate(element + ".focus()");
    int code = Map.of("End", 35, "Home", 36).get(key);
    Stream.of("rawKeyDown", "keyUp")
        .forEach(
            type ->
                call(
                    "Input.dispatchKeyEvent",
                    Map.of("type", type, "key", key, "code", key, "windowsVirtualKeyCode", code)));
  }

  /** Clicks with the mouse at the place in the window that an expression gives as [x, y]. */
  void click(String place) {
    double[] at = Tree.toNumbers(evaluate(place));
    Stream.of("mouseMoved", "mousePressed", "mouseReleased")
        .forEach(
            type ->
                call(
                    "Input.dispatchMouseEvent",
                    Map.of(
                        "type", type, "x", at[0], "y", at[1], "button", "left", "clickCount", 1)));
  }

  /** Exceptions, and whatever was written to the console. */
  List<String> complaints() {
    return Stream.of("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
        .flatMap(this::named)
        .map(Json::line)
        .toList();
  }

  /** The addresses that the page asked for, its own included. */
  List<String> requests() {
    return named("Network.requestWillBeSent")
        .map(event -> event.tree("params").tree("request").text("url"))
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  @Override
  public void close() {
    session = "";
    send("Browser.close", Map.of());
    process.onExit().join();
  }

  private Stream<Tree> named(String method) {
    return events.stream().filter(event -> method.equals(event.entries().get("method")));
  }

  private Tree call(String method, Map<String, Object> parameters) {
    send(method, parameters);
    Tree message = receive();
    while (!message.has("id")) {
      events.add(message);
      message = receive();
    }
    assertThat(message.entries()).as(method).doesNotContainKey("error");
    return message.tree("result");
  }

  private void send(String method, Map<String, Object> parameters) {
    Tree message =
        new Tree().with("id", ++lastId).with("method", method).with("params", parameters);
    try {
      process
          .getOutputStream()
          .write(
              (Json.line(session.isEmpty() ? message : message.with("sessionId", session)) + "\0")
                  .getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Tree receive() {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    try {
      for (int next; (next = replies.read()) != 0; message.write(next)) {
        if (next < 0) {
          throw new IOException("Chromium has ended");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Json.read(message.toByteArray());
  }
}
