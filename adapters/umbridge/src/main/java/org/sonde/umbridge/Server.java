package org.sonde.umbridge;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.simulation.RunFailure;

/** Sends requests to one server. A request that may have arrived is never sent again. */
record Server(String url, Optional<Duration> timeout) {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int CONNECT_TRIES = 5;
  private static final int LARGEST_REPLY = 16 << 20;
  private static final int LONGEST_QUOTE = 300;

  static {
    // A kept connection that the server closes just as it is reused would fail a run. Only this
    // property turns reuse off.
    System.setProperty("http.keepAlive", "false");
  }

  /**
   * Posts a request, or with none, gets the path.
   *
   * @throws RunFailure if the server was reached, but gave no answer or an error
   * @throws UncheckedIOException if it cannot be reached, which is no fault of the run's
   */
  Map<String, List<String>> call(String path, @Nullable Map<String, Object> request)
      throws RunFailure, InterruptedException {
    HttpURLConnection connection = null;
    try {
      byte[] body = request == null ? null : Messages.write(request);
      connection = connect(path, body);
      if (body != null) {
        try (OutputStream out = connection.getOutputStream()) {
          out.write(body);
        }
      }
      int status = connection.getResponseCode();
      String reply =
          text(status >= 400 ? connection.getErrorStream() : connection.getInputStream());
      if (status != 200) {
        throw new RunFailure(path + " answered " + status + ": " + error(reply));
      }
      return Messages.read(reply);
    } catch (SocketTimeoutException e) {
      throw new RunFailure("timed out: " + path + " gave no answer within the timeout", e);
    } catch (IOException e) {
      throw new RunFailure(
          path + " gave no usable answer: " + shorten(String.valueOf(e.getMessage())), e);
    } finally {
      if (connection != null) {
        connection.disconnect();
      }
    }
  }

  /** Tries for some seconds, in case the server is starting or restarting. */
  private HttpURLConnection connect(String path, byte @Nullable [] body)
      throws InterruptedException {
    for (int tries = 1; ; tries++) {
      try {
        HttpURLConnection connection =
            (HttpURLConnection) URI.create(url + path).toURL().openConnection();
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(
            (int) Math.min(Integer.MAX_VALUE, timeout.map(Duration::toMillis).orElse(0L)));
        connection.setInstanceFollowRedirects(false);

        connection.setRequestProperty("Accept", "*/*");
        if (body != null) {
          connection.setDoOutput(true);
          connection.setRequestProperty("Content-Type", "application/json");
          // Unless it streams, Java silently repeats a POST whose connection breaks.
          connection.setFixedLengthStreamingMode(body.length);
        }
        connection.connect();
        return connection;
      } catch (IOException e) {
        if (tries == CONNECT_TRIES) {
          throw new UncheckedIOException("cannot reach the UM-Bridge server at " + url, e);
        }
        Thread.sleep(100L << tries);
      }
    }
  }

  private static String text(@Nullable InputStream reply) throws IOException {
    try (reply) {
      byte[] bytes = reply == null ? new byte[0] : reply.readNBytes(LARGEST_REPLY + 1);
      if (bytes.length > LARGEST_REPLY) {
        throw new IOException("it passes the limit of " + (LARGEST_REPLY >> 20) + " MB");
      }
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }

  /** The protocol's error, or else the plain text that a model's exception becomes. */
  private static String error(String reply) {
    try {
      Map<String, List<String>> fields = Messages.read(reply);
      String error =
          Stream.of("error.type", "error.message")
              .flatMap(key -> fields.getOrDefault(key, List.of()).stream())
              .collect(Collectors.joining(": "));
      return shorten(error.isEmpty() ? reply : error);
    } catch (IOException e) {
      return shorten(reply);
    }
  }

  private static String shorten(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_QUOTE))
        .strip()
        .replaceAll("\\s+", " ");
  }
}
