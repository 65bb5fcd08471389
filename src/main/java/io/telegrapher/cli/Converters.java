package io.telegrapher.cli;

import io.telegrapher.error.Labels;
import io.telegrapher.error.Spelling;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns option values into their types, with the remedy in the message when one does not fit. */
final class Converters {
  private Converters() {}

  /** Wraps a parser whose IllegalArgumentException carries the remedy. */
  static <T> ITypeConverter<T> of(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException("\"" + text + "\". " + e.getMessage());
      }
    };
  }

  /** Extend this to have an option take an enum by its kebab-case label. */
  abstract static class Label<E extends Enum<?>> implements ITypeConverter<E> {
    private final Class<E> type;

    Label(Class<E> type) {
      this.type = type;
    }

    @Override
    public E convert(String text) {
      return Labels.find(type, text)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "\"" + text + "\". " + Spelling.suggest(text, Labels.all(type))));
    }
  }
}
