package weft.source;

/** The part of a model that was being read or evaluated when a fault arose, such as the invariant TypeOK. */
public record ModelPart(String role, String name, Span span) {}
