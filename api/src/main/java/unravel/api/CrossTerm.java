package unravel.api;

/**
 * The term c(t)(BρA† − A†Bρ) + h.c. of a master equation. With A = B and a real c it is twice a {@link Channel}.
 *
 * @param name how messages and reports refer to it
 * @param operator B
 * @param with A
 * @param rate c, which may be complex
 */
public record CrossTerm(String name, Operator operator, Operator with, Coefficient rate) {}
