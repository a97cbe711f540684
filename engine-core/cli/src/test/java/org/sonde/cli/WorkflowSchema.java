package org.sonde.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.util.List;

/** What {@code sonde schema} prints, in an independent validator and behind a plain YAML reader. */
final class WorkflowSchema {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
          .getSchema(Sonde.run("schema").ok().out());

  private WorkflowSchema() {}

  static List<String> faults(String workflow) {
    Object plain = new org.yaml.snakeyaml.Yaml().load(workflow);
    return SCHEMA
        .validate(new ObjectMapper().<com.fasterxml.jackson.databind.JsonNode>valueToTree(plain))
        .stream()
        .map(Object::toString)
        .toList();
  }
}
