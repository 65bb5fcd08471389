package io.telegrapher.study;

import java.util.Optional;

/**
 * The section {@code model}.
 *
 * @param conductorC the temperature at which the case gives R, if the study says
 */
public record ModelSpec(Setting path, Optional<Double> conductorC) {
  static final String KEY = "model";

  public static Optional<ModelSpec> of(Setting root) {
    return root.find(KEY)
        .map(model -> model.keys("path", "conductor-c"))
        .map(
            model ->
                new ModelSpec(
                    model.get("path"), model.find("conductor-c").map(c -> c.number(-50, 250))));
  }
}
