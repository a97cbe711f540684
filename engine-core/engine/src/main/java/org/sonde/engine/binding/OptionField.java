package org.sonde.engine.binding;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.Option;
import org.sonde.engine.text.Words;

/**
 * One component of an options record.
 *
 * @param name as users write it
 * @param type without its {@code Optional}, if it has one
 */
public record OptionField(String name, OptionType type, boolean optional, Option option) {
  /** The fields of an options record, in order. */
  public static List<OptionField> of(Class<?> record) {
    return Arrays.stream(record.getRecordComponents()).map(OptionField::describe).toList();
  }

  private static OptionField describe(RecordComponent component) {
    Option option = component.getAnnotation(Option.class);
    if (option == null) {
      throw new IllegalArgumentException("the option '" + component.getName() + "' lacks @Option");
    }
    boolean optional = component.getType() == Optional.class;
    OptionType type =
        OptionType.of(
            optional
                ? ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0]
                : component.getGenericType());
    return new OptionField(Words.kebab(component.getName()), type, optional, option);
  }
}
