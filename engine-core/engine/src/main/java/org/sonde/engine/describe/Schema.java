package org.sonde.engine.describe;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sonde.api.Option;
import org.sonde.engine.binding.OptionField;
import org.sonde.engine.binding.OptionType;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.WorkflowFile;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;

/**
 * A JSON Schema, draft 7, for workflows. It checks how they are written, not whether they can run.
 */
public final class Schema {
  /** YAML 1.1 reads {@code 1e-4} as text, and Sonde reads such text as a number. */
  private static final String NUMBER =
      "^[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|\\.[iI][nN][fF])$";

  private static final String DURATION =
      "^(\\s*\\d+(\\.\\d+)?\\s*(ms|s|min|m|h|d))+$|^(\\d+-)?\\d+:\\d\\d:\\d\\d$";

  private final Catalog catalog;
  private final Set<Class<?>> open = new HashSet<>();

  private Schema(Catalog catalog) {
    this.catalog = catalog;
  }

  /** For workflows that use these extensions. */
  public static Tree of(Catalog catalog) {
    Schema schema = new Schema(catalog);
    Tree definitions = new Tree();
    for (Point point : Point.values()) {
      definitions.with(point.noun(), schema.point(point));
    }
    Tree root =
        new Tree()
            .with("$schema", "http://json-schema.org/draft-07/schema#")
            .with("title", "Sonde workflow");
    root.entries().putAll(schema.group(WorkflowFile.class, true).entries());
    return root.with("definitions", definitions);
  }

  /** A bare name, or a mapping whose name decides its other keys. */
  private Tree point(Point point) {
    Collection<Provider> providers = catalog.at(point).values();
    Tree names =
        new Tree().with("type", "string").with("enum", List.copyOf(catalog.at(point).keySet()));
    List<Tree> cases =
        new ArrayList<>(
            List.of(new Tree().with("properties", new Tree().with(point.key(), names))));
    for (Provider provider : providers) {
      // What an extension requires may come from the problem or from a level, which a schema cannot
      // see.
      Tree options =
          group(provider.factory().options(), false).with("description", provider.summary());
      options
          .tree("properties")
          .with(point.key(), new Tree().with("description", provider.summary()));
      Tree chosen =
          new Tree()
              .with("required", List.of(point.key()))
              .with(
                  "properties",
                  new Tree().with(point.key(), new Tree().with("const", provider.name())));
      cases.add(new Tree().with("if", chosen).with("then", options));
    }
    return new Tree()
        .with("if", new Tree().with("type", "object"))
        .with("then", new Tree().with("allOf", cases))
        .with("else", names);
  }

  private Tree group(Class<?> record, boolean requires) {
    Tree schema = new Tree().with("type", "object");
    if (!open.add(record)) {
      return schema;
    }
    Tree properties = new Tree();
    List<String> required = new ArrayList<>();
    for (OptionField field : OptionField.of(record)) {
      Option option = field.option();
      Tree property = new Tree().with("description", option.value());
      if (!option.fallback().isEmpty()) {
        Optional.ofNullable(YamlReader.text(option.fallback(), Place.of(field.name())).plain())
            .ifPresent(value -> property.with("default", value));
      } else if (requires && !field.optional()) {
        required.add(field.name());
      }
      property.entries().putAll(type(field.type(), option).entries());
      properties.with(field.name(), property);
    }
    open.remove(record);
    schema.with("properties", properties).with("additionalProperties", false);
    return required.isEmpty() ? schema : schema.with("required", required);
  }

  private Tree type(OptionType type, Option option) {
    if (type instanceof OptionType.Simple simple) {
      return simple(simple, option);
    } else if (type instanceof OptionType.Choices choices) {
      return new Tree().with("enum", List.copyOf(choices.constants().keySet()));
    } else if (type instanceof OptionType.Group group) {
      return group(group.record(), true);
    } else if (type instanceof OptionType.Extension extension) {
      return new Tree()
          .with(
              "allOf",
              List.of(new Tree().with("$ref", "#/definitions/" + extension.point().noun())));
    } else if (type instanceof OptionType.MapOf map) {
      Tree value = type(map.value(), option);
      if (map.value() instanceof OptionType.Group && !value.has("required")) {
        value.with("type", List.of("object", "null"));
      }
      return new Tree().with("type", "object").with("additionalProperties", value);
    } else if (type instanceof OptionType.ListOf list) {
      Tree item = type(list.item(), option);
      return new Tree()
          .with("anyOf", List.of(new Tree().with("type", "array").with("items", item), item));
    }
    OptionType.OneOf either = (OptionType.OneOf) type;
    return new Tree()
        .with("anyOf", List.of(type(either.first(), option), type(either.second(), option)));
  }

  private static Tree simple(OptionType.Simple type, Option option) {
    return switch (type) {
      case BOOLEAN -> new Tree().with("enum", List.of(true, false, "yes", "no", "on", "off"));
      case INT, LONG -> number("integer", option);
      case DOUBLE -> number("number", option);
      case STRING, PATH -> new Tree().with("type", List.of("string", "number", "boolean"));
      // YAML 1.1 reads 1:30:00 as a number of seconds.
      case DURATION ->
          new Tree()
              .with("type", List.of("string", "integer"))
              .with("pattern", DURATION)
              .with("minimum", 3600);
      case ANY -> new Tree();
    };
  }

  private static Tree number(String type, Option option) {
    Tree schema = new Tree().with("type", List.of(type, "string")).with("pattern", NUMBER);
    if (option.positive()) {
      schema.with("exclusiveMinimum", 0);
    }
    if (Double.isFinite(option.min())) {
      schema.with("minimum", option.min());
    }
    return Double.isFinite(option.max()) ? schema.with("maximum", option.max()) : schema;
  }
}
