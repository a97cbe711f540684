package org.sonde.umbridge;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.simulation.Simulator;

/** Declares the {@code umbridge} simulator. */
@Extension
public final class UmbridgeFactory implements Simulator.Factory<UmbridgeFactory.Options> {
  /** The options of {@code umbridge}. */
  public record Options(
      @Option("The server's address, such as http://localhost:4242.") String url,
      @Option("The model's name; it may be left out if the server has only one.")
          Optional<String> model,
      @Option(value = "The model's configuration, which a level can override.", fallback = "{}")
          Map<String, Object> config,
      @Option(
              value = "How long to wait for one run, with its time in the server's queue.",
              positive = true)
          Optional<Duration> timeout) {}

  @Override
  public String name() {
    return "umbridge";
  }

  @Override
  public String summary() {
    return "A model on a UM-Bridge server. The workflow's inputs and outputs fill its vectors in order.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Simulator create(Options options, Setup setup) {
    return new UmbridgeSimulator(
        new Server(address(options.url()), options.timeout()), options, setup.problem());
  }

  /** Without a closing slash, since servers answer a doubled one with 404. */
  private static String address(String url) {
    try {
      URI uri = new URI(url);
      if (url.matches("https?://[^?#@]+") && uri.getAuthority() != null) {
        return url.replaceFirst("/+$", "");
      }
    } catch (URISyntaxException e) {
      throw new OptionException("url", "not an address: " + e.getReason());
    }
    throw new OptionException(
        "url", "expected an address such as http://localhost:4242, with no password or query");
  }
}
