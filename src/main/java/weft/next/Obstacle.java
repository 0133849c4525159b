package weft.next;

import org.jspecify.annotations.Nullable;
import weft.source.Span;

/**
 * One reason why an action cannot happen.
 *
 * @param subject the component, or the action with its arguments
 * @param condition the condition at fault, if one is
 * @param reason a phrase that follows the subject and the condition
 */
public record Obstacle(String subject, @Nullable Span condition, String reason) {}
