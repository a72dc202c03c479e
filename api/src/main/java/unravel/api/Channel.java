package unravel.api;

/**
 * The term γ(t)(LρL† − {L†L, ρ}/2) of a master equation.
 *
 * @param name how messages and reports refer to it
 * @param operator L
 * @param rate γ, not its root; real, and of either sign
 */
public record Channel(String name, Operator operator, Coefficient rate) {}
