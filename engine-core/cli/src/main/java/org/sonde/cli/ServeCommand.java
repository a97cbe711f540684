package org.sonde.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.cli.serve.ModelServer;
import org.sonde.engine.emulator.Emulator;
import picocli.CommandLine;

@CommandLine.Command(description = "Serve the emulator as a UM-Bridge model, until Ctrl-C.")
final class ServeCommand extends EmulatorCommand {

  @CommandLine.Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 4242 by default, and 0 for any free one.")
  private int port = 4242;

  @CommandLine.Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on; 127.0.0.1 by default. Anyone who can reach it can use the model.")
  private String host = "127.0.0.1";

  @CommandLine.Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The model's name; forward by default.")
  private String name = "forward";

  @Override
  public Integer call() throws InterruptedException {
    if (!host.contains(":")) {
      // Otherwise Java listens on an IPv6 socket, with the address mapped into it.
      System.setProperty("java.net.preferIPv4Stack", "true");
    }
    Emulator emulator = emulator();
    int bound;
    try {
      bound = ModelServer.start(emulator, name, new InetSocketAddress(host, port));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "cannot listen on "
              + host
              + " port "
              + port
              + ": "
              + e.getMessage()
              + "; choose another --port or --host",
          e);
    }
    showWarnings(emulator);
    console()
        .say(
            "Serving the model '"
                + name
                + "'. Its input is "
                + inputs(emulator.problem().domain())
                + "; its outputs are the means and the standard deviations of "
                + emulator.outputs().stream()
                    .map(
                        output ->
                            label(output, emulator.problem().output(output).unit())
                                + (emulator.grids().containsKey(output)
                                    ? " at " + emulator.grids().get(output).length + " positions"
                                    : ""))
                    .toList()
                + ".");
    console()
        .print("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + bound + "\n");
    new CountDownLatch(1).await();
    return Exit.DONE;
  }

  private static String label(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** The protocol carries only numbers, so a client must know each choice's. */
  private static List<String> inputs(Domain domain) {
    List<String> labels = new ArrayList<>();
    for (Input input : domain.inputs()) {
      List<String> choices = domain.axis(labels.size()).choices();
      String places =
          IntStream.range(0, choices.size())
              .mapToObj(place -> place + " for " + choices.get(place))
              .collect(Collectors.joining(", "));
      labels.add(label(input.name(), choices.isEmpty() ? input.unit() : places));
    }
    return labels;
  }
}
