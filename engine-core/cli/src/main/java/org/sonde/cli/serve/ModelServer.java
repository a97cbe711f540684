package org.sonde.cli.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executors;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** Serves a model over HTTP, with limits on a request's size and time and on connections. */
public final class ModelServer {
  private static final int LARGEST_REQUEST = 1 << 20;
  private static final String MOST_SECONDS = "10";
  private static final String MOST_CONNECTIONS = "512";

  private final ServedModel model;

  private ModelServer(ServedModel model) {
    this.model = model;
  }

  /** Starts serving until the process ends, and returns the port. */
  public static int start(Emulator emulator, String name, InetSocketAddress address)
      throws IOException {
    // The JDK's server takes its limits only as system properties.
    System.setProperty("sun.net.httpserver.maxReqTime", MOST_SECONDS);
    System.setProperty("sun.net.httpserver.maxRspTime", "60");
    System.setProperty("jdk.httpserver.maxConnections", MOST_CONNECTIONS);
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server = HttpServer.create(address, Integer.parseInt(MOST_CONNECTIONS));
    server.createContext("/", new ModelServer(new ServedModel(name, emulator))::handle);
    // A thread for each request, so that slow clients cannot keep others waiting.
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
    return server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status = 200;
      Tree reply;
      try {
        reply = answer(exchange);
      } catch (RuntimeException e) {
        ProtocolError error =
            e instanceof ProtocolError known
                ? known
                : new ProtocolError(500, "InvalidOutput", String.valueOf(e.getMessage()));
        status = error.status();
        reply = error.reply();
      }
      byte[] body = Json.line(reply).getBytes(StandardCharsets.UTF_8);
      boolean headOnly = exchange.getRequestMethod().equals("HEAD");
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
      if (!headOnly) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Tree answer(HttpExchange exchange) throws IOException {
    InputStream in = exchange.getRequestBody();
    byte[] body = in.readNBytes(LARGEST_REQUEST + 1);
    if (body.length > LARGEST_REQUEST) {
      // A client that is still sending would miss the error. The time limit bounds this.
      in.transferTo(OutputStream.nullOutputStream());
      throw ProtocolError.invalidInput("a request may have at most " + LARGEST_REQUEST + " bytes");
    }
    String path = exchange.getRequestURI().getPath();
    if (path.equals("/Info")) {
      return model.info();
    } else if (!ServedModel.POSTED.contains(path)) {
      throw new ProtocolError(
          404,
          "UnsupportedFeature",
          "the paths are /Info, " + String.join(", ", ServedModel.POSTED));
    } else if (!exchange.getRequestMethod().equals("POST")) {
      exchange.getResponseHeaders().set("Allow", "POST");
      throw new ProtocolError(405, "InvalidInput", path + " takes a POST");
    }
    Tree request;
    try {
      request = Json.read(body);
    } catch (IllegalArgumentException e) {
      throw ProtocolError.invalidInput(String.valueOf(e.getMessage()));
    }
    return model.answer(path, request);
  }
}
