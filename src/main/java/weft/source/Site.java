package weft.source;

import org.jspecify.annotations.Nullable;

/**
 * An action or a summand, under which steps are counted.
 *
 * @param place absent if the model has no text that defines it
 * @param isInitial whether it is the initial condition, which is counted for each initial state
 */
public record Site(String name, @Nullable Span place, boolean isInitial) {}
