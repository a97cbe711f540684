package org.sonde.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import org.sonde.engine.python.PythonFunction;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/**
 * Two pipes to the process that started the engine, with a JSON object on each line. They are not
 * the standard streams, to which any library may print.
 */
final class ClientPipes implements PythonFunction.Caller {
  private final InputStream in;
  private final OutputStream out;
  private final Map<Integer, BlockingQueue<Tree>> calls = new ConcurrentHashMap<>();

  ClientPipes(Path requests, Path replies) throws IOException {
    in = new BufferedInputStream(new FileInputStream(requests.toFile()));
    out = new FileOutputStream(replies.toFile());
  }

  /** The next request; empty once the client is gone. Answers to calls go to their threads. */
  Optional<Tree> nextRequest() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next; (next = in.read()) >= 0; ) {
      if (next != '\n') {
        line.write(next);
        continue;
      }
      Tree message = Json.read(line.toByteArray());
      if (!message.has("answer")) {
        return Optional.of(message);
      }
      Optional.ofNullable(calls.remove(message.integer("answer")))
          .ifPresent(caller -> caller.add(message));
      line.reset();
    }
    return Optional.empty();
  }

  synchronized void send(Tree message) {
    try {
      out.write((Json.line(message) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      // The client is gone. The end of its requests will stop the study, which has not failed.
    }
  }

  @Override
  public Tree call(int run, Tree arguments) throws InterruptedException {
    BlockingQueue<Tree> answer = new ArrayBlockingQueue<>(1);
    calls.put(run, answer);
    send(arguments.with("call", run));
    return answer.take();
  }

  /** A console each of whose texts becomes a message. */
  Console console(boolean terminal) {
    return new Console(writer("out"), writer("err"), terminal);
  }

  private PrintWriter writer(String key) {
    return new PrintWriter(
        new StringWriter() {
          @Override
          public void flush() {
            String text = toString();
            getBuffer().setLength(0);
            if (!text.isEmpty()) {
              send(new Tree().with(key, text));
            }
          }
        });
  }
}
