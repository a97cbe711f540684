package org.sonde.cli.serve;

import org.sonde.engine.text.Tree;

/** One of the protocol's errors. */
final class ProtocolError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String type;

  ProtocolError(int status, String type, String message) {
    super(message);
    this.status = status;
    this.type = type;
  }

  static ProtocolError invalidInput(String message) {
    return new ProtocolError(400, "InvalidInput", message);
  }

  int status() {
    return status;
  }

  Tree reply() {
    return new Tree()
        .with("error", new Tree().with("type", type).with("message", String.valueOf(getMessage())));
  }
}
